import { useMemo } from "react";
import type { Row } from "./visible-rows";

/** More than a window shows. */
const SLOTS = 80;

/**
 * Gives each row its React key. A keystroke in the filter replaces the first rows, and changing one is cheaper than
 * mounting another, so those are keyed by their place. A row keeps its key until the next keystroke, wherever it moves.
 */
export function useRowSlots(rows: readonly Row[], filter: string): (row: Row) => string | number {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- as above
  const slots = useMemo(() => new Map(rows.slice(0, SLOTS).map(({ key }, index) => [key, index])), [filter]);
  return ({ key }) => slots.get(key) ?? key;
}
