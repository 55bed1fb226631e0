import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useEffectEvent, useLayoutEffect, type RefObject } from "react";
import { widthAt } from "./geometry";

interface Options {
  scroller: RefObject<HTMLElement | null>;
  count: number;
  rowHeight: number;
  /** Rows that stay mounted wherever the tree is scrolled to: the cursor's, and one being dragged or named. */
  pinned: number[];
  /** Scrolls to `index` each time that `request` changes. */
  follow: { index: number; depth: number; request: unknown };
}

/** The indexes of the rows to mount. */
export function useVirtualRows({ scroller, count, rowHeight, pinned, follow }: Options): number[] {
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is compiled or memoised
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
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

  const indexes = [...virtualizer.getVirtualIndexes(), ...pinned.filter((index) => index >= 0)];
  return [...new Set(indexes)].sort((a, b) => a - b);
}
