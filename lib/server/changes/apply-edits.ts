import { and, eq, sql, type SQL } from "drizzle-orm";
import { groupBy } from "@/lib/model/collections";
import type { Edit } from "@/lib/model/edits";
import { KEYS, type TableName } from "@/lib/model/rows";
import type { Scope } from "@/lib/server/db/connection";
import { columnName, columnsOf, TABLES, toStored } from "@/lib/server/db/tables";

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

const statementFor = ({ before, after }: Edit): Statement =>
  !after ? deleteRows : before ? updateRows : insertRows;

/** Writes edits, of which no two are to the same row. */
export async function applyEdits(scope: Scope, edits: readonly Edit[]): Promise<void> {
  const byStatement = groupBy(edits, statementFor);
  for (const statement of [deleteRows, updateRows, insertRows]) {
    for (const [table, group] of groupBy(byStatement.get(statement) ?? [], (edit) => edit.table)) {
      const rows = group.map((edit) => edit.after ?? edit.before);
      await statement(scope, table, rows);
    }
  }
}
