import { type FocusEvent, type KeyboardEvent, useEffect, useRef } from "react";
import { dispatchKey, type KeyMap } from "@/components/ui/keys";

// A row's checkbox stands for it: Space ticks it, and Tab goes on to its link, tags and buttons.
const checkboxes = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>("[data-item] > input")];

const indexAt = ({ target }: FocusEvent | KeyboardEvent): number =>
  Number((target as Element).closest<HTMLElement>("[data-item]")?.dataset.item);

export const focusFirstItem = (): void =>
  (checkboxes()[0] ?? document.querySelector<HTMLElement>("main button"))?.focus();

interface ItemKeys {
  onKeyDown: (event: KeyboardEvent) => void;
  onFocus: (event: FocusEvent) => void;
}

/** The arrow keys go from row to row. When the row that has the keyboard goes, the one in its place gets it. */
export function useItemKeys(ids: readonly string[], keysAt: (index: number) => KeyMap): ItemKeys {
  const last = useRef<{ id: string | undefined; index: number }>(undefined);
  useEffect(() => {
    const { id, index = 0 } = last.current ?? {};
    if (!id || ids.includes(id)) return;
    last.current = undefined;
    if (document.activeElement?.matches("body, main"))
      checkboxes()[Math.min(index, ids.length - 1)]?.focus({ preventScroll: true });
  }, [ids]);

  return {
    onFocus: (event) => (last.current = { id: ids[indexAt(event)], index: indexAt(event) }),
    onKeyDown(event) {
      const [index, rows] = [indexAt(event), checkboxes()];
      if (event.target !== rows[index]) return;
      const go = (to: number) => (): void => rows[to]?.focus();
      dispatchKey(event, {
        Up: go(index - 1),
        Down: go(index + 1),
        Home: go(0),
        End: go(rows.length - 1),
        ...keysAt(index),
      });
    },
  };
}
