import clsx from "clsx";
import { PanelLeft, X } from "lucide-react";
import Link from "next/link";
import {
  createContext,
  use,
  useCallback,
  useEffect,
  useState,
  type CSSProperties,
  type PointerEvent,
  type ReactNode,
} from "react";
import { flushSync } from "react-dom";
import { IconButton } from "@/components/ui/button";
import { rescueFocus } from "@/components/ui/focus";
import { dispatchKey } from "@/components/ui/keys";
import { Logo } from "@/components/ui/logo";
import { RememberedLooks } from "@/components/ui/remembered-looks";
import { PHONE, useMedia } from "@/components/ui/use-media";
import { useStored } from "@/components/ui/use-stored";

const WIDTH = { least: 220, usual: 300, most: 640 };

export const useSidebarWidth = (): [number, (width: number) => void] =>
  useStored("sidebar-width", use(RememberedLooks)?.sidebarWidth ?? WIDTH.usual);

function Resizer({ width, onResize }: { width: number; onResize: (width: number) => void }): ReactNode {
  const resize = (to: number): void => onResize(Math.round(Math.max(WIDTH.least, Math.min(to, WIDTH.most))));
  const follow = (event: PointerEvent): void =>
    void (event.currentTarget.hasPointerCapture(event.pointerId) && resize(event.clientX));
  return (
    <div
      role="separator"
      aria-label="Width of the sidebar"
      aria-orientation="vertical"
      aria-valuemin={WIDTH.least}
      aria-valuemax={WIDTH.most}
      aria-valuenow={width}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={follow}
      onDoubleClick={() => resize(WIDTH.usual)}
      onKeyDown={(event) =>
        dispatchKey(event, { Left: () => resize(width - 20), Right: () => resize(width + 20) })
      }
      className="absolute inset-y-0 -right-1 z-10 w-1.5 cursor-col-resize touch-none select-none hover:bg-accent/40 max-md:hidden"
    />
  );
}

const SetDrawer = createContext<(open: boolean) => void>(() => {});

/** Opens the drawer whenever there is a new reason to. */
export function useOpenDrawerFor(reason: string | undefined): void {
  const setOpen = use(SetDrawer);
  useEffect(() => void (reason && setOpen(true)), [reason, setOpen]);
}

/** Moves the keyboard to a side of the frame. In a narrow window the drawer has to open, or close, first. */
export function useFocusIn(): (side: "sidebar" | "main", focus: () => void) => void {
  const setOpen = use(SetDrawer);
  return (side, focus) => {
    flushSync(() => setOpen(side === "sidebar"));
    focus();
  };
}

interface FrameProps {
  sidebar: ReactNode;
  bar: ReactNode;
  /** What the main pane shows. When it changes, the drawer gets out of the way. */
  showing: string;
  children: ReactNode;
}

/** A sidebar that is resizable, or a drawer on a phone, beside a bar and the main pane. */
export function Frame({ sidebar, bar, showing, children }: FrameProps): ReactNode {
  const [width, setWidth] = useSidebarWidth();
  const narrow = useMedia(PHONE);
  const [drawer, setDrawer] = useState({ open: false, showing });
  if (drawer.showing !== showing) setDrawer({ open: false, showing });
  const setOpen = useCallback((open: boolean) => setDrawer((old) => ({ ...old, open })), []);

  const close = (): void => setOpen(false);
  const open = drawer.open && narrow;
  useEffect(() => (open ? rescueFocus : undefined), [open]);

  return (
    <div className="flex h-dvh overflow-hidden" style={{ "--sidebar": `${width}px` } as CSSProperties}>
      {open && <div className="fixed inset-0 z-20 bg-scrim" onClick={close} />}
      <aside
        aria-label="Sidebar"
        data-sidebar
        // Choosing what is showing already changes nothing, and should get the drawer out of the way all the same.
        onClick={({ target }) => (target as Element).closest("[aria-current]") && close()}
        onKeyDown={(event) => open && !event.defaultPrevented && event.key === "Escape" && close()}
        className={clsx(
          "flex shrink-0 flex-col border-r bg-side max-md:fixed max-md:inset-y-0 max-md:z-30 max-md:w-[min(21rem,88vw)] md:relative md:w-(--sidebar) md:max-w-[50vw]",
          !open && "max-md:invisible",
        )}
      >
        <div className="flex h-12 shrink-0 items-center justify-between pr-2 pl-3">
          <Link
            href="/"
            prefetch={false}
            className="flex items-center gap-2 rounded-md text-[0.95rem] font-semibold pointer-coarse:min-h-11"
          >
            <Logo />
            Tagtree
          </Link>
          {open && <IconButton autoFocus icon={X} label="Close the sidebar" onClick={close} />}
        </div>
        <SetDrawer value={setOpen}>{sidebar}</SetDrawer>
        <Resizer width={width} onResize={setWidth} />
      </aside>
      <div inert={open} className="flex min-w-0 grow flex-col">
        <header className="flex h-12 shrink-0 items-center gap-1 border-b px-2 md:pl-4">
          <IconButton
            icon={PanelLeft}
            label="Show tags"
            onClick={() => setOpen(true)}
            className="md:hidden"
          />
          <SetDrawer value={setOpen}>{bar}</SetDrawer>
        </header>
        {children}
      </div>
    </div>
  );
}
