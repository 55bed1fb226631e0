import { setImmediate as nextTurn } from "node:timers/promises";
import { sql, type Logger, type SQL } from "drizzle-orm";
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import { clientOptions } from "./client-options";

/** A pool, or a transaction on it. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;
export type Pool = PostgresJsDatabase & { $client: Sql };

/** One tree's data. Every query of a service is scoped by it. */
export interface Scope {
  db: Db;
  treeId: string;
}

export function openClient(address: string, max: number): Sql {
  const { url, options } = clientOptions(address);
  return postgres(url, {
    ...options,
    max,
    backoff: (attempt) => Math.min(attempt * 0.1, 1),
    onnotice: () => {},
  });
}

const preparedTwins = perProcess("preparedTwins", () => new WeakMap<Db, Db>());

export function connect(url: string, logger?: Logger): Pool {
  const client = openClient(url, 10);
  const open = (): Pool => drizzle(client, { casing: "snake_case", logger });
  const [pool, twin] = [open(), open()];
  prepareStatementsOf(twin);
  preparedTwins.set(pool, twin);
  return pool;
}

/** Next loads a module once for each of its bundles, so what must be one a process lives on the global object. */
export function perProcess<T>(name: string, make: () => T): T {
  const shared = globalThis as Record<symbol, T | undefined>;
  return (shared[Symbol.for(`tagtree.${name}`)] ??= make());
}

export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("DATABASE_URL is not set. Start the app with `tagtree serve`.");
  return url;
}

export const appDb = (): Pool => perProcess("pool", () => connect(databaseUrl()));

/**
 * Has a transaction's statements prepared once a connection, which Drizzle does only for those with a name.
 * It suits writes, which repeat and go by key. Searches are better planned afresh for their values.
 */
export function prepareStatementsOf(tx: Db): void {
  const { session } = tx._;
  const prepareQuery = session.prepareQuery.bind(session);
  session.prepareQuery = (query, fields, _name, ...rest) => prepareQuery(query, fields, "prepared", ...rest);
}

/** The same pool, with its statements prepared. It is for reads by key that come often. */
export const preparing = (db: Db): Db => preparedTwins.get(db) ?? db;

/** For work that takes a lock and must then see what its last holder wrote, whatever the server's default is. */
export const inTransaction = <T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> =>
  db.transaction(work, { isolationLevel: "read committed" });

export const SNAPSHOT = { isolationLevel: "repeatable read", accessMode: "read only" } as const;

/** Runs reads that must agree with each other. */
export const inSnapshot = <T>({ db, treeId }: Scope, read: (scope: Scope) => Promise<T>): Promise<T> =>
  db.transaction((tx) => read({ db: tx, treeId }), SNAPSHOT);

export async function rows<Row>(db: Db, query: SQL): Promise<Row[]> {
  return (await db.execute(query)) as unknown as Row[];
}

export const identifiers = (names: readonly string[]): SQL =>
  sql.join(
    names.map((name) => sql.identifier(name)),
    sql`, `,
  );

/** An array as one parameter, however long it is. */
export const uuids = (ids: readonly string[]): SQL => sql`${sql.param(ids)}::uuid[]`;
export const texts = (values: readonly string[]): SQL => sql`${sql.param(values)}::text[]`;

export const columnName = (field: string): string =>
  field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The rows of a query, a few at a time, however many there are. It needs a transaction, which can have one such query open. */
export async function* batchesOf<Row>(tx: Db, query: SQL, size: number): AsyncGenerator<Row[]> {
  // All of them will be read, which Postgres does not expect of a cursor.
  await tx.execute(sql`set local cursor_tuple_fraction = 1`);
  await tx.execute(sql`declare batches no scroll cursor for ${query}`);
  const fetch = (): Promise<Row[]> => rows<Row>(tx, sql.raw(`fetch ${size} from batches`));
  for (let next: Promise<Row[]> | undefined = fetch(); next;) {
    const batch: Row[] = await next;
    // Postgres works on the next batch meanwhile. If that fails, the loop hears of it, unless its caller has left.
    next = batch.length === size ? fetch() : undefined;
    next?.catch(() => {});
    await nextTurn();
    if (batch.length > 0) yield batch;
  }
  await tx.execute(sql`close batches`);
}
