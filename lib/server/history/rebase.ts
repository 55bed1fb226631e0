import { isDeepStrictEqual } from "node:util";
import { remove, update, type Edit } from "@/lib/model/edits";
import type { Rows, TableName } from "@/lib/model/rows";

type Row = Record<string, unknown>;

/** Why an edit no longer fits its row: that is gone, or one of its fields has been changed since. */
export type Conflict = { field: string } | "deleted";

/** These change as a side effect of other work, so a row that differs only in them is the same row. */
const INCIDENTAL = ["position", "createdAt", "updatedAt"];

const same = (a: unknown, b: unknown): boolean => isDeepStrictEqual(a ?? null, b ?? null);

function differenceFrom(recorded: Row, current: Row): Conflict | undefined {
  const field = Object.keys(recorded).find(
    (name) => !INCIDENTAL.includes(name) && !same(recorded[name], current[name]),
  );
  return field === undefined ? undefined : { field };
}

function rebaseUpdate(
  table: TableName,
  before: Row,
  after: Row,
  current: Row | undefined,
): Edit[] | Conflict {
  const fields = Object.keys(after).filter(
    (name) => name !== "updatedAt" && !same(before[name], after[name]),
  );
  if (!current) return fields.every((name) => name === "position") ? [] : "deleted";
  const wanted = fields.filter((name) => !same(current[name], after[name]));
  if (wanted.length === 0) return [];
  // A tag that goes back to another parent leaves its place here, wherever that is by now.
  const field = wanted.find(
    (name) => !same(current[name], before[name]) && !(name === "position" && wanted.includes("parentId")),
  );
  if (field) return { field };
  const values = Object.fromEntries(wanted.map((name) => [name, after[name]]));
  if ("updatedAt" in current) values.updatedAt = new Date().toISOString();
  return update(table, current as unknown as Rows[TableName], values);
}

/** An edit that was meant for an earlier state of a row, for the row as it is now. What holds already is left out. */
export function rebase(edit: Edit, current: Rows[TableName] | undefined): Edit[] | Conflict {
  const { table } = edit;
  const [before, after, now] = [edit.before, edit.after, current] as [
    Row | null,
    Row | null,
    Row | undefined,
  ];
  if (before && after) return rebaseUpdate(table, before, after, now);
  if (!current || !now) return after ? [edit] : [];
  // A row that is back already can have been edited since, and stays as it is.
  return before ? (differenceFrom(before, now) ?? [remove(table, current)]) : [];
}
