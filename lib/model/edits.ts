import { groupBy } from "./collections";
import { sameValue } from "./fields";
import { ITEM_DEFAULTS } from "./items/fields";
import { KEYS, type Patch, type Rows, type TableName } from "./rows";
import { BLANK_TAG } from "./tags/fields";

/** What happened to one row. It holds enough to be reversed. */
export type Edit<Tables extends TableName = TableName> = {
  [T in Tables]:
    | { table: T; before: null; after: Rows[T] }
    | { table: T; before: Rows[T]; after: null }
    | { table: T; before: Patch<T>; after: Patch<T> };
}[Tables];

/** What a command does, in words and in rows. No row is edited twice. */
export interface Plan {
  summary: string;
  edits: Edit[];
  /** For each tag that was merged away, the tag that takes its items. */
  survivors?: Map<string, string>;
}

export const NO_CHANGE: Plan = { summary: "", edits: [] };

export const insert = <T extends TableName>(table: T, row: Rows[T]): Edit =>
  ({ table, before: null, after: row }) as Edit;

export const remove = <T extends TableName>(table: T, row: Rows[T]): Edit =>
  ({ table, before: row, after: null }) as Edit;

/** The edit that sets these fields, or none where they have those values already. */
export function update<T extends TableName>(table: T, row: Patch<T>, fields: Partial<Rows[T]>): Edit[] {
  const old: Record<string, unknown> = row;
  const changed = Object.entries<unknown>(fields).filter(
    ([field, value]) => value !== undefined && !sameValue(value, old[field]),
  );
  if (changed.length === 0) return [];
  const key = KEYS[table].map((field): [string, unknown] => [field, old[field]]);
  const before = Object.fromEntries([...key, ...changed.map(([field]) => [field, old[field]] as const)]);
  return [{ table, before, after: Object.fromEntries([...key, ...changed]) } as unknown as Edit];
}

const DEFAULTS: Partial<Record<TableName, object>> = {
  tags: BLANK_TAG,
  adoptions: { language: null },
  items: ITEM_DEFAULTS,
  searches: { match: "words" },
};

/** Recorded edits in today's shape: a whole row gains the fields that have been added since. */
export const withDefaults = (edits: readonly Edit[]): Edit[] =>
  edits.map((edit) => {
    const [defaults, side] = [DEFAULTS[edit.table], edit.after ? "after" : "before"] as const;
    return !defaults || (edit.before && edit.after)
      ? edit
      : { ...edit, [side]: { ...defaults, ...edit[side] } };
  });

/** Makes one edit of several updates to a tag, so that a plan can be put together from parts. */
export function combined(edits: readonly Edit[]): Edit[] {
  const keyOf = (edit: Edit): unknown =>
    edit.table === "tags" && edit.before && edit.after ? edit.before.id : edit;
  return [...groupBy(edits, keyOf).values()].map((group) =>
    group.reduce(
      (first, next) =>
        ({
          table: first.table,
          before: { ...next.before, ...first.before },
          after: { ...first.after, ...next.after },
        }) as Edit,
    ),
  );
}

export const reversed = (edits: readonly Edit[]): Edit[] =>
  edits.map(({ table, before, after }) => ({ table, before: after, after: before }) as Edit).reverse();

export const editsOf = <T extends TableName>(table: T, edits: readonly Edit[]): Edit<T>[] =>
  edits.filter((edit) => edit.table === table) as Edit<T>[];

/** Applies an edit to rows held by id, and returns that id. */
export function applyEdit<Row extends { id: string }>(
  rows: Map<string, Row>,
  edit: { before: null; after: Row } | { before: { id: string }; after: Partial<Row> | null },
): string {
  if (edit.before === null) {
    rows.set(edit.after.id, edit.after);
    return edit.after.id;
  }
  const row = rows.get(edit.before.id);
  if (row && edit.after) rows.set(row.id, { ...row, ...edit.after });
  else rows.delete(edit.before.id);
  return edit.before.id;
}
