import type { Place } from "@/lib/model/place";
import { indexOfRow, type Row } from "./visible-rows";

// Geometry only: where a drop would go. Whether it may is for the planner to say.

export interface Landing {
  parentId: string | null;
  place: Place;
  /** A line above the row at `index`, or a frame around it. */
  mark: "line" | "frame";
  index: number;
  depth: number;
}

export interface Lifted {
  /** The row that was picked up. */
  key: string;
  /** The dragged tags, with their branches. */
  carried: ReadonlySet<string>;
}

/** The share of a row's height, at its top and at its bottom, that means beside it and not into it. */
const EDGE = 0.28;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

const travels = (row: Row, { carried }: Lifted): boolean =>
  carried.has((row.isLink ? row.parent : row)?.tag.id ?? "");

/** In the gap above `rows[index]`, moved sideways by `shift` levels as far as the neighbours allow. */
export function landInGap(rows: readonly Row[], lifted: Lifted, index: number, shift: number): Landing {
  let [up, down] = [index - 1, index];
  for (let row = rows[up]; row && travels(row, lifted); row = rows[up]) up--;
  for (let row = rows[down]; row && travels(row, lifted); row = rows[down]) down++;
  const [above, below] = [rows[up], rows[down]];
  if (!above) return { parentId: null, place: "first", mark: "line", index, depth: 0 };

  const own = indexOfRow(rows, lifted.key);
  const ownDepth = rows[own]?.depth ?? 0;
  const least = below?.depth ?? 0;
  // Going into the row above takes a move sideways, unless the tag is there already.
  const natural = own > up && own < down ? ownDepth : clamp(ownDepth, least, above.depth);
  const depth = clamp(natural + shift, least, above.isLink ? above.depth : above.depth + 1);
  const line = { mark: "line", index, depth } as const;
  if (depth > above.depth) return { ...line, parentId: above.tag.id, place: above.open ? "first" : "last" };

  let sibling = above;
  while (sibling.parent && sibling.depth > depth) sibling = sibling.parent;
  return {
    ...line,
    parentId: sibling.parent?.tag.id ?? null,
    place: sibling.isLink ? "last" : { after: sibling.tag.id },
  };
}

/** Under a pointer that is `y` rows from the top. With `intoOnly`, a whole row means into it. */
export function landAt(
  rows: readonly Row[],
  lifted: Lifted,
  y: number,
  shift: number,
  intoOnly = false,
): Landing {
  const index = clamp(Math.floor(y), 0, rows.length);
  const row = rows[index];
  const within = y - index;
  if (!row) return landInGap(rows, lifted, index, shift - rows.length);
  const inOwnBranch = row.parent !== null && lifted.carried.has(row.parent.tag.id);
  if (!inOwnBranch && travels(row, lifted)) return landInGap(rows, lifted, index, shift);
  if (intoOnly || inOwnBranch || (within >= EDGE && within <= 1 - EDGE)) {
    return { parentId: row.tag.id, place: "last", mark: "frame", index, depth: row.depth + 1 };
  }
  return landInGap(rows, lifted, within < 0.5 ? index : index + 1, shift);
}

/** The next gap up or down, for the keyboard. The gaps around and inside the carried rows count as one. */
export function nextGap(rows: readonly Row[], lifted: Lifted, index: number, step: 1 | -1): number {
  for (let at = index; ; at += step) {
    const passed = rows[step > 0 ? at : at - 1];
    if (!passed) return index;
    if (!travels(passed, lifted)) return at + step;
  }
}
