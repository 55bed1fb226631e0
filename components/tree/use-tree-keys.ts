import { useRef, type KeyboardEvent } from "react";
import { dispatchKey, keyMapOf, type KeyMap } from "@/components/ui/keys";
import type { Action } from "@/components/ui/menu";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { keysOf } from "@/lib/model/tags/lookup";
import { chooseTag, selectAll, selectRange, toggleSelected } from "./selection";
import type { ShownTree } from "./shown-tree";
import { useTreeControls } from "./tree-context";
import type { Row } from "./visible-rows";

interface Editing {
  actionsOf(row: Row): Action[];
  lift(row: Row): void;
}

const PAGE = 15;
const TYPEAHEAD_MS = 1000;

/** The WAI-ARIA tree pattern, and the shortcuts of the row's actions. */
export function useTreeKeys(
  shown: ShownTree,
  index: number,
  editing: Editing | null,
): (event: KeyboardEvent) => void {
  const controls = useTreeControls();
  const typed = useRef({ text: "", at: 0 });
  const { rows } = shown;

  function navigation(row: Row): KeyMap {
    const rowAt = (to: number): Row => rows[Math.max(0, Math.min(to, rows.length - 1))] ?? row;
    const go = (to: number) => (): void => controls.moveCursor(rowAt(to).key);
    const extend = (to: number) => (): void => selectRange(shown, controls, rowAt(to), row);
    const toggle = (): void => toggleSelected(shown, controls, row);
    return {
      Down: go(index + 1),
      Up: go(index - 1),
      PageDown: go(index + PAGE),
      PageUp: go(index - PAGE),
      Home: go(0),
      End: go(rows.length),
      Right: () => (row.open === false ? controls.setOpen(row.key, true) : row.open && go(index + 1)()),
      Left: () =>
        row.open ? controls.setOpen(row.key, false) : row.parent && controls.moveCursor(row.parent.key),
      "*": () =>
        rows
          .filter((other) => other.parent === row.parent && other.open === false)
          .forEach(({ key }) => controls.setOpen(key, true)),
      [SHORTCUTS.openTag.keys]: () => chooseTag(shown, controls, row.tag.id),
      ...(editing && {
        [SHORTCUTS.lift.keys]: () => (row.isLink ? undefined : editing.lift(row)),
        [SHORTCUTS.selectMore.keys]: toggle,
        "Shift+Space": toggle,
        "Shift+Down": extend(index + 1),
        "Shift+Up": extend(index - 1),
        [SHORTCUTS.selectAll.keys]: () => selectAll(shown, controls, row),
        // With no selection to drop, Escape is the drawer's.
        Escape: [...shown.selected].some((id) => id !== shown.chosen)
          ? () => controls.select(shown.chosen ? [shown.chosen] : [], row.key)
          : undefined,
      }),
    };
  }

  /** While a name is being typed, Space and Backspace are part of it. Returns whether the key was taken. */
  function jumpByTyping({ key, timeStamp, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const soFar = timeStamp - typed.current.at < TYPEAHEAD_MS ? typed.current.text : "";
    const isText = soFar ? key.length === 1 || key === "Backspace" : /^[\p{L}\p{N}]$/u.test(key);
    if (!isText || ctrlKey || metaKey || altKey) {
      if (key !== "Shift") typed.current.text = "";
      return false;
    }
    const text = key === "Backspace" ? soFar.slice(0, -1) : soFar + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const from = index + (soFar ? 0 : 1);
    const found = [...rows.slice(from), ...rows.slice(0, from)].find((row) =>
      keysOf(row.tag).name.startsWith(text),
    );
    if (found) controls.moveCursor(found.key);
    return true;
  }

  return (event) => {
    const row = rows[index];
    if (jumpByTyping(event)) return event.preventDefault();
    if (!row || dispatchKey(event, navigation(row))) return;
    dispatchKey(event, keyMapOf(editing?.actionsOf(row) ?? []));
  };
}
