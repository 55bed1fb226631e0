import { and, eq, sql, type SQL } from "drizzle-orm";
import { groupBy } from "@/lib/model/collections";
import type { Edit } from "@/lib/model/edits";
import { KEYS, type ItemRow, type Patch, type TableName } from "@/lib/model/rows";
import { columnName, type Scope } from "@/lib/server/db/connection";
import { deriveItems } from "@/lib/server/db/derived";
import { columnsOf, rowsLike, TABLES, toStored } from "@/lib/server/db/tables";
import { queueVisits } from "@/lib/server/jobs/queue";

// Each kind of edit to a table is one statement, however many rows it has.

type Statement = (scope: Scope, table: TableName, rows: object[]) => Promise<unknown>;

const edited = (field: string): SQL => sql`edited.${sql.identifier(columnName(field))}`;

function isEditedRow(treeId: string, table: TableName): SQL | undefined {
  const columns = columnsOf(table);
  return and(
    eq(TABLES[table].treeId, treeId),
    ...KEYS[table].map((field) => sql`${columns[field]} = ${edited(field)}`),
  );
}

const insertRows: Statement = ({ db, treeId }, table, rows) => {
  const values = Object.keys(columnsOf(table)).map((field) =>
    field === "treeId" ? sql`${treeId}::uuid` : edited(field),
  );
  return db.insert(TABLES[table]).select(
    sql`select ${sql.join(values, sql`, `)}
      from json_populate_recordset(null::${TABLES[table]}, ${JSON.stringify(toStored(table, rows))}::json) as edited`,
  );
};

const updateRows: Statement = ({ db, treeId }, table, patches) => {
  const stored = toStored(table, patches);
  const keys: readonly string[] = KEYS[table];
  const assignments = Object.entries(columnsOf(table))
    .filter(([field]) => !keys.includes(field) && stored.some((patch) => columnName(field) in patch))
    .map(([field, column]) => [
      field,
      sql`case when patch ? ${columnName(field)} then ${edited(field)} else ${column} end`,
    ]);
  return db
    .update(TABLES[table])
    .set(Object.fromEntries(assignments) as Record<string, SQL>)
    .from(
      sql`unnest(${sql.param(stored.map((patch) => JSON.stringify(patch)))}::text[]::jsonb[]) as patch,
        jsonb_populate_record(null::${TABLES[table]}, patch) as edited`,
    )
    .where(isEditedRow(treeId, table));
};

const deleteRows: Statement = ({ db, treeId }, table, rows) => {
  const keys = KEYS[table].map((field) => {
    const values = rows.map((row) => (row as Record<string, string>)[field]);
    return sql`unnest(${sql.param(values)}::uuid[]) as ${sql.identifier(columnName(field))}`;
  });
  return db.execute(
    sql`delete from ${TABLES[table]} using (select ${sql.join(keys, sql`, `)}) as edited where ${isEditedRow(treeId, table)}`,
  );
};

/** New items, or patches to stored ones, with the derived columns that they need. New addresses get a visit. */
async function withDerived(
  scope: Scope,
  patches: readonly Patch<"items">[],
  areNew: boolean,
): Promise<object[]> {
  const affected = patches.filter((patch) => "title" in patch || "url" in patch || "body" in patch);
  if (affected.length === 0) return [...patches];
  const stored = areNew ? undefined : await rowsLike(scope, "items", affected);
  const { derived, unvisited } = await deriveItems(
    scope,
    affected.map((patch) => ({ ...stored?.get(patch.id), ...patch }) as ItemRow),
  );
  await queueVisits(scope, unvisited);
  const byPatch = new Map(affected.map((patch, index) => [patch, derived[index]]));
  return patches.map((patch) => ({ ...patch, ...byPatch.get(patch) }));
}

const statementFor = ({ before, after }: Edit): Statement =>
  !after ? deleteRows : before ? updateRows : insertRows;

/** Writes edits, of which no two are to the same row. */
export async function applyEdits(scope: Scope, edits: readonly Edit[]): Promise<void> {
  const byStatement = groupBy(edits, statementFor);
  for (const statement of [deleteRows, updateRows, insertRows]) {
    for (const [table, group] of groupBy(byStatement.get(statement) ?? [], (edit) => edit.table)) {
      const rows = group.map((edit) => edit.after ?? edit.before);
      const derives = table === "items" && statement !== deleteRows;
      await statement(
        scope,
        table,
        derives ? await withDerived(scope, rows as Patch<"items">[], statement === insertRows) : rows,
      );
    }
  }
}
