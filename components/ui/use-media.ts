import { useCallback, useSyncExternalStore } from "react";
import { present } from "@/lib/model/collections";

/** Below Tailwind's `md`. */
export const PHONE = "(width < 48rem)";

const lists = new Map<string, MediaQueryList>();

/** One for each query, since it is read at every render. */
const listOf = (query: string): MediaQueryList =>
  lists.get(query) ?? present(lists.set(query, matchMedia(query)).get(query));

export function useMedia(query: string, onServer = false): boolean {
  const subscribe = useCallback(
    (listener: () => void) => {
      const media = listOf(query);
      media.addEventListener("change", listener);
      return () => media.removeEventListener("change", listener);
    },
    [query],
  );
  return useSyncExternalStore(
    subscribe,
    () => listOf(query).matches,
    () => onServer,
  );
}
