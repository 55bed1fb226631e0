import { generateNKeysBetween } from "fractional-indexing";
import { present } from "./collections";

export const MAX_KEY_LENGTH = 64;

export interface Slot {
  id: string;
  position: string;
}

type Keyed = Pick<Slot, "position">;

/** By code unit, as `COLLATE "C"` sorts. */
export const compareKeys = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const byPosition = (a: Keyed, b: Keyed): number => compareKeys(a.position, b.position);

/** Keys for `count` rows in a gap; an absent bound is an open end. */
export const keysBetween = (lower: Keyed | undefined, upper: Keyed | undefined, count: number): string[] =>
  generateNKeysBetween(lower?.position ?? null, upper?.position ?? null, count);

export const fitWithin = (keys: readonly string[], length: number): boolean =>
  keys.every((key) => key.length <= length);

export const keyed = (ids: readonly string[], keys: readonly string[]): Map<string, string> =>
  new Map(ids.map((id, index) => [id, present(keys[index])]));

/** Gives these rows the order they stand in. Those for which `stays` holds keep their keys if they can. */
export function inOrder<Row extends Slot>(rows: readonly Row[], stays: (row: Row) => boolean): Row[] {
  const kept = rows.filter(stays);
  const ascending = kept.every(
    (row, index) => index === 0 || present(kept[index - 1]).position < row.position,
  );
  const keys = arrange(rows.map((row) => (ascending && stays(row) ? row : row.id)));
  return rows.map((row) =>
    keys.get(row.id) === row.position ? row : { ...row, position: present(keys.get(row.id)) },
  );
}

/**
 * The key of every row in a whole sequence, where a bare id is a row that has yet to get one. The other
 * rows keep theirs, unless the new keys would be too long.
 */
function arrange(sequence: readonly (Slot | string)[]): Map<string, string> {
  const keys: string[] = [];
  let lower: Slot | undefined;
  for (const [index, row] of [...sequence, undefined].entries()) {
    if (typeof row === "string") continue;
    for (const key of keysBetween(lower, row, index - keys.length)) keys.push(key);
    if (row) keys.push(row.position);
    lower = row;
  }
  return keyed(
    sequence.map((row) => (typeof row === "string" ? row : row.id)),
    fitWithin(keys, MAX_KEY_LENGTH) ? keys : keysBetween(undefined, undefined, keys.length),
  );
}
