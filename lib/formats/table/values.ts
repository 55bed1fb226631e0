import { orderOf, parseDate } from "@/lib/formats/dates";
import { present } from "@/lib/model/collections";
import { parentsByCode } from "./codes";
import { cellAt, type Row } from "./sheet";

// What the values in a sample of rows say of a column.

export interface Profile {
  /** One for each row. */
  cells: string[];
  filled: string[];
  distinct: number;
}

export function profileOf(rows: readonly Row[], column: number): Profile {
  const cells = rows.map((row) => cellAt(row, column));
  const filled = cells.filter(Boolean);
  return { cells, filled, distinct: new Set(filled).size };
}

export const mostly = ({ filled }: Profile, test: (cell: string) => unknown, share = 0.8): boolean =>
  filled.length > 0 && filled.filter(test).length >= share * filled.length;

export const isAddress = (cell: string): boolean => /^(https?:\/\/|www\.)\S+$/i.test(cell);
export const isDate = (cell: string): boolean =>
  cell.length >= 8 &&
  !/^\d{8}$/.test(cell) &&
  parseDate(cell, orderOf(cell) === "either" ? "day-first" : undefined) !== undefined;
const isCode = (cell: string): boolean =>
  cell.length <= 40 && (/^[A-Z]{1,5}$/.test(cell) || /^(?=.*\d)[\w.:/–-]+$/.test(cell));

export const holdsCodes = (profile: Profile): boolean => mostly(profile, isCode) && !mostly(profile, isDate);

export const holdsWords = (profile: Profile): boolean =>
  mostly(
    profile,
    (cell) =>
      /\p{L}/u.test(cell) && !isAddress(cell) && !isDate(cell) && !/^(true|false|yes|no)$/i.test(cell),
    0.6,
  ) && !holdsCodes(profile);

/** Whether nearly every row has a value of its own. */
export const isKey = ({ cells, distinct }: Profile): boolean =>
  distinct > 0 && distinct >= 0.85 * cells.length;

export const levelIn = (cell: string): number =>
  Number(/^\D{0,8}(\d\d?)(?:[.,]0+)?\D{0,8}$/.exec(cell.normalize("NFKC"))?.[1]);

/** Small numbers that go down by one step at a time, and come up again. Ones and zeros alone are a flag. */
export function holdsLevels({ cells, filled }: Profile): boolean {
  const levels = cells.map((cell) => (/^\d\d?$/.test(cell) ? Number(cell) : NaN));
  const steps = levels.slice(1).map((level, at) => level - present(levels[at]));
  return (
    filled.length > 3 &&
    levels.every((level) => level >= present(levels[0]) && level < 20) &&
    steps.every((step) => step <= 1) &&
    steps.some((step) => step <= 0) &&
    steps.includes(1) &&
    levels.some((level) => level > 1)
  );
}

/** The share of a column's values that are another row's value in the column of keys. */
export function shareAmong(references: Profile, keys: Profile): number {
  const known = new Set(keys.filled);
  const found = references.cells.filter((cell, at) => known.has(cell) && cell !== keys.cells[at]);
  return found.length / (references.filled.length || 1);
}

/** Whether each value of the right column goes with one of the left, which has fewer. */
export function isBroader(left: Profile, right: Profile): boolean {
  const pairs = new Set(
    right.cells.flatMap((cell, at) => (cell && left.cells[at] ? `${cell}\n${left.cells[at]}` : [])),
  );
  const isStaircase =
    left.filled.length < left.cells.length &&
    (pairs.size === 0 || left.distinct === left.filled.length) &&
    Boolean(left.cells[0]) &&
    right.filled.length >= left.filled.length / 2 &&
    !isKey(left);
  return (
    isStaircase ||
    (left.distinct < right.distinct &&
      pairs.size >= 0.9 * right.distinct &&
      pairs.size <= 1.1 * right.distinct)
  );
}

export const shareNested = ({ filled }: Profile): number =>
  parentsByCode(filled).filter((parent) => parent !== undefined).length / (filled.length || 1);
