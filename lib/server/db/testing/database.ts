import { sql } from "drizzle-orm";
import { inject } from "vitest";
import { newId } from "@/lib/model/rows";
import { connect, type Pool } from "@/lib/server/db/connection";
import { migrate } from "@/lib/server/db/migrate";

let recording: string[] | undefined;

const connectRecording = (url: string) =>
  connect(url, { logQuery: (query) => recording?.push(query.trim()) });

/** It serves all the files that one worker runs. */
export const db = connectRecording(inject("databaseUrl"));

const pools: Pool[] = [];

/** A pool with connections of its own, as another instance of the app would have. It ends with the file. */
export function openPool(url: string = inject("databaseUrl")) {
  pools.push(connectRecording(url));
  return pools.at(-1)!;
}

export const closePools = () => Promise.all(pools.splice(0).map((pool) => pool.$client.end({ timeout: 1 })));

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
