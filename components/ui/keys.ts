import { useEffect, useEffectEvent } from "react";
import type { MenuEntry } from "./menu";

type KeyEvent = Pick<
  KeyboardEvent,
  "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey" | "preventDefault"
>;

/** By chord, as in `Ctrl+Shift+Z`. Cmd counts as Ctrl. */
export type KeyMap = Partial<Record<string, () => void>>;

function chordOf({ key: typed, code, ctrlKey, metaKey, altKey, shiftKey }: KeyEvent): string {
  // With Option, or in another script, a letter's key types something else.
  const key =
    (altKey || ctrlKey || metaKey) && code.startsWith("Key") && !/^[a-z]$/i.test(typed)
      ? code.slice(3)
      : typed;
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key.replace("Arrow", "");
  // Which symbols need Shift depends on the keyboard.
  const shifted = shiftKey && /^\w/.test(name);
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shifted && "Shift", name]
    .filter(Boolean)
    .join("+");
}

/** A disabled action still takes its keys, so that the browser does not. */
export function keyMapOf(entries: readonly MenuEntry[]): KeyMap {
  const actions = entries.filter((entry) => typeof entry === "object" && "run" in entry);
  return Object.fromEntries(
    actions.flatMap(({ keys, disabled, run }) => (keys ? [[keys, disabled ? () => {} : run]] : [])),
  );
}

function handlerOf(event: KeyEvent, keys: KeyMap): KeyMap[string] {
  const chord = chordOf(event);
  // A Mac's keyboard has no Delete.
  return keys[chord === "Ctrl+Backspace" ? "Delete" : chord];
}

export function dispatchKey(event: KeyEvent, keys: KeyMap): boolean {
  const handler = handlerOf(event, keys);
  if (handler) event.preventDefault();
  handler?.();
  return handler !== undefined;
}

/** Shortcuts for the whole page. `outsideText` leaves text fields their own keys, and an open dialog has all of them. */
export function useShortcuts(outsideText: KeyMap, anywhere: KeyMap = {}): void {
  const handle = useEffectEvent((event: KeyboardEvent) => {
    // Autofill sends key events that have no key.
    if (event.defaultPrevented || !event.key) return;
    const typing = (event.target as Element).matches(
      "textarea, select, input:not([type=checkbox], [type=radio])",
    );
    // With Alt a letter types nothing, except on a Mac, where it then is no longer that letter.
    const typesNothing = event.altKey && /^[a-z]$/i.test(event.key);
    const keys = typing && !typesNothing ? anywhere : { ...outsideText, ...anywhere };
    if (handlerOf(event, keys) && !document.querySelector("[role=dialog], [role=menu]"))
      dispatchKey(event, keys);
  });
  useEffect(() => {
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, []);
}
