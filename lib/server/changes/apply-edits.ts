import { and, eq, sql, type SQL } from "drizzle-orm";
import { groupBy } from "@/lib/model/collections";
import { type Edit, editsOf } from "@/lib/model/edits";
import { KEYS, type ItemRow, type TableName } from "@/lib/model/rows";
import { columnName, type Scope } from "@/lib/server/db/connection";
import { itemDeriver } from "@/lib/server/db/derived";
import { columnsOf, rowsLike, TABLES, toStored } from "@/lib/server/db/tables";
import { queueVisits } from "@/lib/server/jobs/queue";

// Each kind of edit to a table is one statement, however many rows it has.

type Statement = (scope: Scope, table: TableName, rows: object[]) => SQL;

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
  return db
    .insert(TABLES[table])
    .select(
      sql`select ${sql.join(values, sql`, `)}
      from json_populate_recordset(null::${TABLES[table]}, ${JSON.stringify(toStored(table, rows))}::json) as edited`,
    )
    .getSQL();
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
    .where(isEditedRow(treeId, table))
    .getSQL();
};

const deleteRows: Statement = ({ treeId }, table, rows) => {
  const keys = KEYS[table].map((field) => {
    const values = rows.map((row) => (row as Record<string, string>)[field]);
    return sql`unnest(${sql.param(values)}::uuid[]) as ${sql.identifier(columnName(field))}`;
  });
  return sql`delete from ${TABLES[table]} using (select ${sql.join(keys, sql`, `)}) as edited where ${isEditedRow(treeId, table)}`;
};

const statementFor = ({ before, after }: Edit): Statement =>
  !after ? deleteRows : before ? updateRows : insertRows;

export interface ReadyEdits {
  statements: SQL[];
  /** The items' addresses that are new to the tree. */
  unvisited: string[];
}

const changesText = (patch: object): boolean => "title" in patch || "url" in patch || "body" in patch;

/** Reads what edits need, of which no two are to the same row. What it returns does the rest without the database. */
export async function prepareEdits(scope: Scope, edits: readonly Edit[]): Promise<() => ReadyEdits> {
  const ofText = editsOf("items", edits).flatMap(({ before, after }) =>
    after && changesText(after) ? { before, after } : [],
  );
  const patches = ofText.flatMap(({ before, after }) => (before ? after : []));
  const stored = patches.length > 0 ? await rowsLike(scope, "items", patches) : undefined;
  const sources = ofText.map(
    ({ before, after }) => (before ? { ...stored?.get(after.id), ...after } : after) as ItemRow,
  );
  const derive = await itemDeriver(scope, sources);

  return () => {
    const { derived, unvisited } = derive();
    const derivedOf = new Map<object, object | undefined>(
      ofText.map(({ after }, index) => [after, derived[index]]),
    );
    const rowOf = ({ before, after }: Edit): object =>
      after && derivedOf.has(after) ? Object.assign({}, after, derivedOf.get(after)) : (after ?? before);
    const byStatement = groupBy(edits, statementFor);
    const statements = [deleteRows, updateRows, insertRows].flatMap((statement) =>
      Array.from(
        groupBy(byStatement.get(statement) ?? [], (edit) => edit.table),
        ([table, group]) => statement(scope, table, group.map(rowOf)),
      ),
    );
    return { statements, unvisited };
  };
}

/** The statements are sent together, and run in their order. */
export async function runEdits(scope: Scope, { statements, unvisited }: ReadyEdits): Promise<void> {
  await Promise.all(statements.map((statement) => scope.db.execute(statement)));
  await queueVisits(scope, unvisited);
}

export const applyEdits = async (scope: Scope, edits: readonly Edit[]): Promise<void> =>
  runEdits(scope, (await prepareEdits(scope, edits))());
