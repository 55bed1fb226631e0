import { and, eq, getTableColumns, sql, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { unique } from "@/lib/model/collections";
import { type Edit, remove } from "@/lib/model/edits";
import { nameKey } from "@/lib/model/names";
import { keyOfRow, KEYS, type Rows, type TableName } from "@/lib/model/rows";
import { columnName, identifiers, type Scope, uuids } from "./connection";
import { DERIVED_ITEM_FIELDS } from "./derived";
import { adoptions, dismissals, entries, items, links, lists, searches, taggings, tags } from "./schema";

/** The tables that hold a tree's data, by the names that edits use. */
export const TABLES = {
  tags,
  links,
  items,
  taggings,
  lists,
  entries,
  searches,
  adoptions,
  dismissals,
} satisfies Record<TableName, unknown>;

/** Columns that exist for lookups. Each follows from one field, so edits neither carry nor record them. */
const DERIVED = {
  nameKey: ({ name }: Partial<Rows["tags"]>) => name && nameKey(name),
  synonymKeys: ({ synonyms }: Partial<Rows["tags"]>) => synonyms?.map(nameKey),
  codeKey: ({ code }: Partial<Rows["tags"]>) => code && nameKey(code),
  labelKeys: ({ labels }: Partial<Rows["tags"]>) => labels && unique(labels.map(({ text }) => nameKey(text))),
};

const isDerived = (field: string): field is keyof typeof DERIVED => field in DERIVED;

/** Less those that Postgres fills itself. */
export const columnsOf = (table: TableName): Record<string, PgColumn> =>
  Object.fromEntries(
    Object.entries<PgColumn>(getTableColumns(TABLES[table])).filter(([, column]) => !column.generated),
  );

/** Turns rows, or parts of rows, into what the table stores: by column name, with the derived columns. */
export function toStored(table: TableName, rows: readonly object[]): Record<string, unknown>[] {
  const fields = Object.keys(columnsOf(table)).map((field) => [field, columnName(field)] as const);
  return rows.map((row) => {
    const stored: Record<string, unknown> = {};
    for (const [field, column] of fields) {
      const value = isDerived(field) ? DERIVED[field](row) : (row as Record<string, unknown>)[field];
      if (value !== undefined) stored[column] = value;
    }
    return stored;
  });
}

/** The stored rows that have the keys of these, by `keyOfRow`. */
export async function rowsLike<T extends TableName>(
  scope: Scope,
  table: T,
  wanted: readonly object[],
): Promise<Map<string, Rows[T]>> {
  const fields = KEYS[table];
  const lists = fields.map((field) =>
    uuids(wanted.map((row) => (row as Record<typeof field, string>)[field])),
  );
  const found = await selectRows(
    scope,
    table,
    sql`(${identifiers(fields.map(columnName))}) in (select * from unnest(${sql.join(lists, sql`, `)}))`,
  );
  return new Map(found.map((row) => [keyOfRow(table, row), row]));
}

/** The foreign keys among a tree's tables. */
export const REFERENCES = [
  { from: "tags", field: "parentId", to: "tags" },
  { from: "links", field: "tagId", to: "tags" },
  { from: "links", field: "parentId", to: "tags" },
  { from: "taggings", field: "tagId", to: "tags" },
  { from: "taggings", field: "itemId", to: "items" },
  { from: "entries", field: "itemId", to: "items" },
  { from: "entries", field: "listId", to: "lists" },
] as const;

/** The columns that make up a row as edits hold it. */
export const rowColumns = (table: TableName): Record<string, PgColumn> =>
  Object.fromEntries(
    Object.entries(columnsOf(table)).filter(
      ([field]) =>
        field !== "treeId" && !isDerived(field) && !DERIVED_ITEM_FIELDS.some((name) => name === field),
    ),
  );

/** Whole rows of one tree, in the shape that edits hold. */
export async function selectRows<T extends TableName>(
  { db, treeId }: Scope,
  name: T,
  where?: SQL,
  /** The rest are left out. */
  only?: readonly (keyof Rows[T])[],
): Promise<Rows[T][]> {
  const table: (typeof TABLES)[TableName] = TABLES[name];
  const found = await db
    .select(
      Object.fromEntries(
        Object.entries(rowColumns(name)).filter(([field]) => only?.includes(field as keyof Rows[T]) ?? true),
      ),
    )
    .from(table)
    .where(and(eq(table.treeId, treeId), where));
  return found as unknown as Rows[T][];
}

/** The edits that remove the rows which meet a condition. */
export const removalOf = async (scope: Scope, table: TableName, where: SQL): Promise<Edit[]> =>
  (await selectRows(scope, table, where)).map((row) => remove(table, row));
