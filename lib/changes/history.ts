import { and, asc, desc, eq, gt, isNotNull } from "drizzle-orm";
import type { Scope } from "@/lib/db/connection";
import { changes } from "@/lib/db/schema";
import type { HistoryEntry, Snapshot } from "@/lib/tree/change";

const { id, revision, action, summary, actorId, via, at, state } = changes;
export const entryColumns = { id, revision, action, summary, actorId, via, at };

/** The changes that are kept, newest first. */
export const readHistory = (
  { db, treeId }: Scope,
  after = 0,
): Promise<(HistoryEntry & { state: "done" | "undone" | null })[]> =>
  db
    .select({ ...entryColumns, state })
    .from(changes)
    .where(and(eq(changes.treeId, treeId), gt(revision, after)))
    .orderBy(desc(revision));

export async function readStacks({ db, treeId }: Scope): Promise<Pick<Snapshot, "done" | "undone">> {
  const stacked = await db
    .select({ entry: entryColumns, state })
    .from(changes)
    .where(and(eq(changes.treeId, treeId), isNotNull(state)))
    .orderBy(asc(revision));
  const stack = (name: string): HistoryEntry[] =>
    stacked.filter((row) => row.state === name).map((row) => row.entry);
  return { done: stack("done"), undone: stack("undone").reverse() };
}
