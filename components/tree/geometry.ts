import { useMedia } from "@/components/ui/use-media";

/** Pixels a level. */
export const INDENT = 16;

/** Where a row's content starts. */
export const insetAt = (depth: number): number => 4 + depth * INDENT;

/** How wide a row must be for its name to be read. A deeper tree scrolls sideways. */
export const widthAt = (depth: number): number => insetAt(depth) + 150;

/** Fixed, so that a row's place follows from its index. Fingers need more room. `--row` says the same to the server's HTML. */
export const useRowHeight = (): number => (useMedia("(pointer: coarse)") ? 44 : 28);
