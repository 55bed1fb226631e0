import path from "node:path";
import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { present } from "@/lib/collections";
import { Refusal } from "@/lib/refusal";
import { type Db, rows } from "./connection";
import { lockTask } from "./locks";
import { packageRoot } from "./package-root";

const migrations = (): string[][] =>
  readMigrationFiles({ migrationsFolder: path.join(packageRoot, "drizzle") }).map(
    (migration) => migration.sql,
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
  await db.transaction(async (tx) => {
    await lockTask(tx, "migrate");
    await tx.execute(sql`create table if not exists migrations (level integer primary key)`);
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
  });
}
