import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useEffectEvent, useLayoutEffect, useState, type RefObject } from "react";
import { ROWS_IN_VIEW } from "@/lib/model/first-render";
import { widthAt } from "./geometry";

interface Options {
  scroller: RefObject<HTMLElement | null>;
  count: number;
  rowHeight: number;
  /** Null while the rows are those that the server has rendered. Then, the index that the first of those has come to have. */
  takenOverAt: number | null;
  /** Rows that stay mounted wherever the tree is scrolled to: the cursor's, and one being dragged or named. */
  pinned: number[];
  /** Scrolls to `index` each time that `request` changes. */
  follow: { index: number; depth: number; request: unknown };
}

/** The indexes of the rows to mount. */
export function useVirtualRows({
  scroller,
  count,
  rowHeight,
  takenOverAt,
  pinned,
  follow,
}: Options): number[] {
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is compiled or memoised
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });
  const [scrolled, setScrolled] = useState(false);
  if (takenOverAt && virtualizer.scrollOffset && !scrolled) setScrolled(true);
  useEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);

  const scrollIntoView = useEffectEvent(() => {
    const element = scroller.current;
    if (!element || follow.index < 0) return;
    const [top, view] = [follow.index * rowHeight - element.scrollTop, element.clientHeight];
    if (top < -view || top > 2 * view) element.scrollTop += top - view / 3;
    else element.scrollTop += Math.min(top, 0) + Math.max(top + rowHeight - view, 0);
    element.scrollLeft = Math.max(widthAt(follow.depth) - element.clientWidth, 0);
  });
  useLayoutEffect(() => scrollIntoView(), [follow.request]);

  // The rows that were on screen stay there, mounted, until the virtualizer has heard of the scroll.
  useLayoutEffect(
    () => void (takenOverAt && scroller.current?.scrollBy(0, takenOverAt * rowHeight)),
    [takenOverAt, scroller, rowHeight],
  );
  const inView = virtualizer.getVirtualIndexes();
  const lagging =
    takenOverAt === null ||
    inView.length === 0 ||
    (takenOverAt > 0 && !virtualizer.scrollOffset && !scrolled);
  const fromServer = lagging
    ? Array.from(
        { length: ROWS_IN_VIEW.fromTop + ROWS_IN_VIEW.after },
        (_, index) => index + (takenOverAt ?? 0),
      )
    : [];

  const indexes = [...inView, ...fromServer, ...pinned.filter((index) => index >= 0)];
  return [...new Set(indexes)].sort((a, b) => a - b);
}
