import { useEffect, useMemo } from "react";
import { useSidebarWidth } from "@/components/layout/frame";
import { useCompact } from "@/components/ui/remembered-looks";
import { unique } from "@/lib/model/collections";
import { looksCookie, ROWS_IN_VIEW, type Looks, type Openness } from "@/lib/model/first-render";
import { indexOfRow, type Row } from "./visible-rows";

/** Enough to fill a window twice over, and few enough to ride along with every request. */
const MOST_REMEMBERED = 40;

/** Tells the server how this tree is being looked at, so that a reload renders the same rows. */
export function useLooksCookie(
  key: string,
  rows: readonly Row[] | null,
  chosen: string | undefined,
  { all, byHand }: Openness,
): void {
  const [[sidebarWidth], [compact]] = [useSidebarWidth(), useCompact()];
  const openness = useMemo(() => {
    if (!rows) return null;
    const at = Math.max(indexOfRow(rows, chosen) - ROWS_IN_VIEW.fromTop, 0);
    const inView = [
      ...rows.slice(at, at + ROWS_IN_VIEW.fromTop + ROWS_IN_VIEW.after),
      ...rows.slice(0, ROWS_IN_VIEW.after),
    ];
    const set = unique(inView).filter(({ key, open }) => open !== undefined && (byHand[key] ?? all) !== all);
    return JSON.stringify({
      all,
      byHand: Object.fromEntries(set.slice(0, MOST_REMEMBERED).map(({ key }) => [key, !all])),
    });
  }, [rows, chosen, all, byHand]);

  useEffect(() => {
    if (!openness) return;
    const looks: Looks = {
      openness: JSON.parse(openness) as Openness,
      sidebarWidth,
      compact,
      timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    };
    document.cookie = `${looksCookie(key)}=${encodeURIComponent(JSON.stringify(looks))}; path=${location.pathname}; max-age=2592000; samesite=lax`;
  }, [key, openness, sidebarWidth, compact]);
}
