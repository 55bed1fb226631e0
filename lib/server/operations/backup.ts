import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { getTableName, is, sql, type SQL, Table } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import { batchesOf, type Db, identifiers, rows, SNAPSHOT, texts } from "@/lib/server/db/connection";
import { levelOf } from "@/lib/server/db/migrate";
import * as schema from "@/lib/server/db/schema";

// A backup is gzipped lines of JSON: a header, then each table's name as a string and its rows as objects.

export const BACKUP = { format: "tagtree-backup", version: 1 } as const;

/** Those that others refer to come first. */
const TABLES = unique([schema.trees, schema.users, schema.ontologies, ...Object.values(schema)])
  .filter((value) => is(value, Table))
  .map(getTableName);

/** Tagtree's tables, less any that a database at an earlier level does not have yet. */
export async function existingTables(db: Db): Promise<string[]> {
  const found = await rows<{ name: string }>(
    db,
    sql`select name from unnest(${texts(TABLES)}) with ordinality as t(name, n) where name in (select tablename from pg_tables where schemaname = current_schema()) order by n`,
  );
  return found.map(({ name }) => name);
}

/** The columns that a backup holds: all but those that Postgres works out from the others. */
export async function savedColumns(db: Db, table: string): Promise<SQL> {
  const found = await rows<{ name: string }>(
    db,
    sql`select attname as name from pg_attribute
      where attrelid = to_regclass(${table}) and attnum > 0 and not attisdropped and attgenerated = '' order by attnum`,
  );
  return identifiers(found.map(({ name }) => name));
}

async function* linesOf(tx: Db): AsyncGenerator<string> {
  yield `${JSON.stringify({ ...BACKUP, level: await levelOf(tx), madeAt: new Date().toISOString() })}\n`;
  for (const table of await existingTables(tx)) {
    yield `${JSON.stringify(table)}\n`;
    const saved = sql`select ${await savedColumns(tx, table)} from ${sql.identifier(table)}`;
    const lines = sql`select row_to_json(t)::text as line from (${saved}) t`;
    for await (const batch of batchesOf<{ line: string }>(tx, lines, 100))
      for (const { line } of batch) yield `${line}\n`;
  }
}

/** Streams one snapshot of the whole instance. The file appears only once it is complete. */
export async function backUp(db: Db, file: string): Promise<void> {
  const partial = `${file}.part`;
  try {
    await db.transaction(
      (tx) => pipeline(linesOf(tx), createGzip(), createWriteStream(partial, { mode: 0o600, flush: true })),
      SNAPSHOT,
    );
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}
