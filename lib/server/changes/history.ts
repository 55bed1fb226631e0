import { and, asc, desc, eq, gt, isNotNull, lt, lte, sql, type SQL } from "drizzle-orm";
import type { HistoryEntry, Snapshot } from "@/lib/model/change";
import type { Scope } from "@/lib/server/db/connection";
import { changes } from "@/lib/server/db/schema";

const { id, revision, action, summary, actorId, via, at, state } = changes;
export const entryColumns = { id, revision, action, summary, actorId, via, at };

export interface HistoryFilter {
  after?: number | undefined;
  before?: number | undefined;
  limit?: number | undefined;
  where?: SQL | undefined;
}

/** A page of the changes that are kept, newest first. Its `next` is the `before` of the page that follows. */
export async function readHistory(
  { db, treeId }: Scope,
  { after = 0, before, limit = 1000, where }: HistoryFilter = {},
): Promise<{ changes: (HistoryEntry & { state: "done" | "undone" | null })[]; next: number | null }> {
  const found = await db
    .select({ ...entryColumns, state })
    .from(changes)
    .where(
      and(eq(changes.treeId, treeId), gt(revision, after), before ? lt(revision, before) : undefined, where),
    )
    .orderBy(desc(revision))
    .limit(limit + 1);
  return { changes: found.slice(0, limit), next: found[limit] ? found[limit].revision + 1 : null };
}

/** What the history panel lists. It shows the undos since the last change by striking their changes out. */
export const shownInPanel = (treeId: string, text: string, withScripts: boolean): SQL | undefined =>
  and(
    sql`(${action} = 'do' or ${revision} < (select max(revision) from changes where tree_id = ${treeId} and action = 'do'))`,
    sql`strpos(lower(${summary}), lower(${text})) > 0`,
    withScripts ? undefined : eq(via, "page"),
  );

/** The last change that had been made by some time. */
export async function revisionAt({ db, treeId }: Scope, time: Date): Promise<number> {
  const [last] = await db
    .select({ revision })
    .from(changes)
    .where(and(eq(changes.treeId, treeId), lte(at, time.toISOString())))
    .orderBy(desc(revision))
    .limit(1);
  return last?.revision ?? 0;
}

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
