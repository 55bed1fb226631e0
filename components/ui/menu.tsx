import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { rescueFocus } from "./focus";
import { KeysHint } from "./notices";
import type { Chord } from "./shortcuts";
import { PHONE, useMedia } from "./use-media";

/** Something that the user can do, from a menu, a button or the command palette. */
export interface Action {
  label: string;
  icon: LucideIcon;
  run: () => void;
  keys?: Chord;
  disabled?: boolean;
  danger?: boolean;
}

export type MenuEntry = Action | "separator" | { heading: string };

export interface OpenMenu {
  key: number;
  box: DOMRect;
  label: string;
  entries: MenuEntry[];
  opener: Element | null;
}

export function Menu({ menu, onClose }: { menu: OpenMenu; onClose: () => void }): ReactNode {
  const { box, label, entries, opener } = menu;
  // A long menu fits beside its row, where it can slide up, and not below it. On a phone that takes the screen's edge.
  const long = entries.length > 12;
  const left = useMedia(PHONE) && long ? innerWidth - 16 : box.x;

  /** Focus goes back first, so that an action can take it somewhere else. */
  function leave(then?: () => void): void {
    flushSync(onClose);
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    then?.();
    rescueFocus();
  }

  return (
    <aside aria-label="Menu">
      <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
        <DropdownMenu.Trigger
          aria-label={label}
          tabIndex={-1}
          className="pointer-events-none fixed opacity-0"
          style={{ left, top: box.y, width: box.width, height: box.height }}
        />
        <DropdownMenu.Content
          side={long ? "right" : "bottom"}
          align="start"
          tabIndex={0}
          sideOffset={4}
          collisionPadding={8}
          loop
          onEscapeKeyDown={() => leave()}
          // The release of the right click that opened it must not choose whatever came to lie under the pointer.
          onPointerUpCapture={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          className="popup max-h-(--radix-popper-available-height) max-w-xs min-w-52 overflow-y-auto outline-none"
        >
          {entries.map((entry, index) => {
            if (entry === "separator")
              return <DropdownMenu.Separator key={index} className="-mx-1 my-1 border-t" />;
            if ("heading" in entry) {
              return (
                <DropdownMenu.Label key={index} className="caption truncate px-2 py-1.5">
                  {entry.heading}
                </DropdownMenu.Label>
              );
            }
            return (
              <DropdownMenu.Item
                key={index}
                disabled={entry.disabled}
                onSelect={() => leave(entry.run)}
                className={clsx("option pointer-fine:min-h-7", entry.danger && "text-danger")}
              >
                <entry.icon className={clsx(!entry.danger && "text-muted")} />
                <span className="grow truncate">{entry.label}</span>
                {entry.keys && <KeysHint>{entry.keys}</KeysHint>}
              </DropdownMenu.Item>
            );
          })}
        </DropdownMenu.Content>
      </DropdownMenu.Root>
    </aside>
  );
}
