import { useCallback, useMemo, useSyncExternalStore } from "react";

const listeners = new Set<() => void>();
/** What the storage had no room for lasts at least as long as the page. */
const overflow = new Map<string, string>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

const textAt = (key: string): string | null => overflow.get(key) ?? localStorage.getItem(`tagtree:${key}`);
const parsed = <T>(text: string | null, initial: T): T => (text === null ? initial : (JSON.parse(text) as T));

export const readStored = <T>(key: string, initial: T): T => parsed(textAt(key), initial);

export function writeStored(key: string, value: unknown): void {
  const text = JSON.stringify(value);
  try {
    localStorage.setItem(`tagtree:${key}`, text);
    overflow.delete(key);
  } catch {
    overflow.set(key, text);
  }
  for (const listener of listeners) listener();
}

/** State that this browser remembers, and its tabs share. `initial` must keep its identity. */
export function useStored<T>(key: string, initial: T): [T, (value: T) => void] {
  const text = useSyncExternalStore(
    subscribe,
    () => textAt(key),
    () => null,
  );
  return [
    useMemo(() => parsed(text, initial), [text, initial]),
    useCallback((value) => writeStored(key, value), [key]),
  ];
}
