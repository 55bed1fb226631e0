import { sql, type SQL } from "drizzle-orm";
import { Semaphore } from "@/lib/server/semaphore";
import { prepareStatementsOf, type Db, type Scope } from "./connection";
import { treeBusy } from "./errors";

const WAIT_MS = 4000;
/** One holder and one waiter. The rest wait here, so that a long import cannot use up the pool. */
const CONNECTIONS_A_TREE = 2;

const semaphoresByPool = new WeakMap<Db, Map<string, Semaphore>>();

async function inTurn<T>({ db, treeId }: Scope, work: () => Promise<T>): Promise<T> {
  const semaphores = semaphoresByPool.get(db) ?? new Map<string, Semaphore>();
  const semaphore = semaphores.get(treeId) ?? new Semaphore(CONNECTIONS_A_TREE);
  semaphoresByPool.set(db, semaphores.set(treeId, semaphore));
  const passed = await semaphore
    .pass(WAIT_MS, work)
    .finally(() => semaphore.idle && semaphores.delete(treeId));
  if (!passed) throw treeBusy();
  return passed.value;
}

/** The lock has a statement of its own, so at READ COMMITTED every later read sees what the last holder wrote. */
const takeLock = (treeId: string, waitMs: number): SQL =>
  sql`set local lock_timeout = ${waitMs}; select pg_advisory_xact_lock(hashtextextended(${treeId}, 0))`;

// With their values written in, several statements travel as one message.

export async function lockTree(tx: Db, treeId: string): Promise<void> {
  await tx.execute(takeLock(treeId, WAIT_MS).inlineParams());
}

/** Runs a transaction that is the tree's only writer. */
export function withTreeLock<T>(scope: Scope, work: (locked: Scope) => Promise<T>): Promise<T> {
  const { db, treeId } = scope;
  const deadline = Date.now() + WAIT_MS;
  const locked = async (tx: Db): Promise<T> => {
    const lock = takeLock(treeId, Math.max(deadline - Date.now(), 500));
    await tx.execute(sql`set transaction isolation level read committed; ${lock}`.inlineParams());
    prepareStatementsOf(tx);
    return work({ db: tx, treeId });
  };
  return inTurn(scope, () => db.transaction(locked));
}

/** Makes a transaction the only one that is doing `task`, on any instance. */
export async function lockTask(tx: Db, task: "migrate" | "accounts" | "ontologies"): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(1, hashtext(${task}))`);
}
