import path from "node:path";
import { isNull, sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { present } from "@/lib/model/collections";
import { Refusal } from "@/lib/model/refusal";
import { inTransaction, rows, type Db } from "./connection";
import { deriveAgain } from "./derived";
import { lockTask } from "./locks";
import { packageRoot } from "./package-root";
import { items, trees } from "./schema";

/**
 * A migration as it is run. The files name the schema `public`, and the first ones use `pg_trgm` for an index
 * that a later one drops. Released files are never edited, so both are taken out here.
 */
const portable = (statement: string): string =>
  statement
    .replaceAll('"public".', "")
    .replace("CREATE EXTENSION IF NOT EXISTS pg_trgm", "SELECT")
    .replace(/USING gin \(.* gin_trgm_ops\)/, "(id) WHERE false");

const migrations = (): string[][] =>
  readMigrationFiles({ migrationsFolder: path.join(packageRoot, "drizzle") }).map((migration) =>
    migration.sql.map(portable),
  );

export const latestLevel = (): number => migrations().length;

async function checkServer(db: Db): Promise<void> {
  const [server] = await rows<{ version: number; encoding: string }>(
    db,
    sql`select current_setting('server_version_num')::int / 10000 as version, getdatabaseencoding() as encoding`,
  );
  const { version, encoding } = present(server);
  if (version < 15)
    throw new Refusal("invalid", `Tagtree needs Postgres 15 or later, and this is ${version}.`);
  if (encoding !== "UTF8")
    throw new Refusal("invalid", `Tagtree needs a UTF8 database, and this one is ${encoding}.`);
}

/** What the first migration needs of the role, said before Postgres refuses it in its own words. */
async function checkRights(db: Db): Promise<void> {
  const [rights] = await rows<{ role: string; tables: boolean | null; extension: boolean }>(
    db,
    sql`select quote_ident(current_user) as role,
      (select has_schema_privilege(oid, 'create') from pg_namespace where nspname = current_schema()) as tables,
      exists (select from pg_extension where extname = 'btree_gin') or has_database_privilege(current_database(), 'create') as extension`,
  );
  const { role, tables, extension } = present(rights);
  if (!tables) {
    throw new Refusal(
      "forbidden",
      `The role ${role} has no schema to create tables in. Have an admin of the database run: CREATE SCHEMA AUTHORIZATION ${role}. A schema that DATABASE_URL names must exist, and be that role's.`,
    );
  }
  if (!extension) {
    throw new Refusal(
      "forbidden",
      `The role ${role} may not add an extension. Have an admin of the database run: CREATE EXTENSION btree_gin.`,
    );
  }
}

export async function isSetUp(db: Db): Promise<boolean> {
  const made = await rows(
    db,
    sql`select from pg_tables where schemaname = current_schema() and tablename = 'migrations'`,
  );
  return made.length > 0;
}

/** The number of migrations that the database has had. */
export async function levelOf(db: Db): Promise<number> {
  const [row] = await rows<{ level: number }>(
    db,
    sql`select coalesce(max(level), 0) as level from migrations`,
  );
  return present(row).level;
}

/**
 * Brings the database up to `level`, all or nothing. Drizzle's own migrator takes no lock, cannot stop at
 * a level, which a restore needs, and accepts a database that is newer than the code.
 */
export async function migrate(db: Db, level = latestLevel()): Promise<void> {
  await checkServer(db);
  await inTransaction(db, async (tx) => {
    await lockTask(tx, "migrate");
    if (!(await isSetUp(tx))) {
      await checkRights(tx);
      await tx.execute(sql`create table migrations (level integer primary key)`);
    }
    const done = await levelOf(tx);
    if (done > latestLevel()) {
      throw new Refusal(
        "stale",
        `The database is at migration ${done}, and this Tagtree knows ${latestLevel()}. Upgrade Tagtree.`,
      );
    }
    for (const [index, statements] of migrations().slice(done, level).entries()) {
      for (const statement of statements) await tx.execute(sql.raw(statement));
      await tx.execute(sql`insert into migrations values (${done + index + 1})`);
    }
    if (done < level && level === latestLevel())
      for (const { id } of await tx.select({ id: trees.id }).from(trees))
        await deriveAgain({ db: tx, treeId: id }, isNull(items.titleKey));
  });
}
