import { sql } from "drizzle-orm";
import { afterAll, inject } from "vitest";
import { newId } from "@/lib/model/rows";
import { connect, type Pool } from "@/lib/server/db/connection";
import { migrate } from "@/lib/server/db/migrate";

const pools: Pool[] = [];
afterAll(() => Promise.all(pools.map((pool) => pool.$client.end({ timeout: 1 }))));

let recording: string[] | undefined;

/** A pool with connections of its own, as another instance of the app would have. */
export function openPool(url: string = inject("databaseUrl")) {
  pools.push(connect(url, { logQuery: (query) => recording?.push(query.trim()) }));
  return pools.at(-1)!;
}

export const db = openPool();

/** The statements that `work` sends, apart from those that begin and end transactions. */
export async function statementsOf(work: () => Promise<unknown>) {
  const statements = (recording = [] as string[]);
  await work().finally(() => (recording = undefined));
  return statements;
}

/** For tests that need a whole instance to themselves. */
export async function emptyDatabase({ migrated = true } = {}) {
  const name = `test_${newId().replaceAll("-", "")}`;
  await db.execute(sql`create database ${sql.identifier(name)}`);
  const pool = openPool(inject("databaseUrl").replace(/postgres$/, name));
  if (migrated) await migrate(pool);
  return pool;
}
