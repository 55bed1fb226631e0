import { useEffect, useRef, type FocusEvent, type KeyboardEvent } from "react";
import { rescueFocus, showFocus } from "@/components/ui/focus";
import { dispatchKey, type KeyMap } from "@/components/ui/keys";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { present } from "@/lib/model/collections";
import type { ItemSelection } from "./item-selection";

/** How many rows Page Down passes, and how near the end the keyboard gets before more are loaded. */
const PAGE = 10;

// A row's checkbox stands for it: Space ticks it, and Tab goes on to its link, tags and buttons.
const checkboxes = (): HTMLElement[] => [
  ...document.querySelectorAll<HTMLElement>("[data-item] > label > input"),
];

const indexAt = ({ target }: FocusEvent | KeyboardEvent): number =>
  Number((target as Element).closest<HTMLElement>("[data-item]")?.dataset.item);

export const focusFirstItem = (): void =>
  showFocus(checkboxes()[0] ?? document.querySelector<HTMLElement>("main button"));

/** Once the dialog that made it has gone. */
export const focusItem = (id: string): void =>
  void requestAnimationFrame(() =>
    showFocus(document.querySelector<HTMLElement>(`[data-id="${id}"] > label > input`)),
  );

export const focusLastItem = (): void => checkboxes().at(-1)?.focus({ preventScroll: true });

interface Options {
  ids: readonly string[];
  selection: ItemSelection;
  loadMore: (() => void) | undefined;
  actionKeysAt: (index: number) => KeyMap;
}

interface ItemKeys {
  onKeyDown: (event: KeyboardEvent) => void;
  onFocus: (event: FocusEvent) => void;
}

/** The keyboard stays with its row when that moves. When the row goes, the one in its place gets it. */
export function useItemKeys({ ids, selection, loadMore, actionKeysAt }: Options): ItemKeys {
  const last = useRef<{ id: string; index: number }>(undefined);
  useEffect(() => rescueFocus, []);
  useEffect(() => {
    if (!last.current) return;
    const { id, index: was } = last.current;
    const index = ids.indexOf(id);
    if (index === was) return;
    last.current = index < 0 ? undefined : { id, index };
    const row = checkboxes()[index < 0 ? Math.min(was, ids.length - 1) : index];
    if (index < 0 && document.activeElement?.matches("body, main")) row?.focus({ preventScroll: true });
    if (row?.matches(":focus-visible")) row.scrollIntoView({ block: "nearest" });
  }, [ids]);

  function keysAt(index: number, rows: HTMLElement[]): KeyMap {
    const within = (to: number): number => Math.max(0, Math.min(to, rows.length - 1));
    const go = (to: number) => (): void => showFocus(rows[within(to)]);
    const extend = (to: number) => (): void => {
      selection.add([index, within(to)].map((at) => present(ids[at])));
      go(to)();
    };
    return {
      Up: go(index - 1),
      Down: go(index + 1),
      PageUp: go(index - PAGE),
      PageDown: go(index + PAGE),
      Home: go(0),
      End: go(rows.length),
      "Shift+Up": extend(index - 1),
      "Shift+Down": extend(index + 1),
      [SHORTCUTS.selectAll.keys]: () => selection.add(ids),
      Escape: selection.clear,
      ...actionKeysAt(index),
    };
  }

  return {
    onFocus(event) {
      const index = indexAt(event);
      last.current = { id: present(ids[index]), index };
    },
    onKeyDown(event) {
      const [index, rows] = [indexAt(event), checkboxes()];
      if (event.target !== rows[index]) return;
      if (dispatchKey(event, keysAt(index, rows)) && present(last.current).index >= ids.length - PAGE)
        loadMore?.();
    },
  };
}
