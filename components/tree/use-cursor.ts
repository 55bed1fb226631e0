import { useMemo, useState } from "react";
import { indexOfRow, type Row } from "./visible-rows";

/** The index of the cursor's row. When that row goes, the one that takes its place has the cursor. */
export function useCursor(rows: readonly Row[], key: string | null): number {
  const found = useMemo(() => indexOfRow(rows, key), [rows, key]);
  const [last, setLast] = useState(0);
  if (found >= 0 && found !== last) setLast(found);
  return found >= 0 ? found : Math.min(last, rows.length - 1);
}
