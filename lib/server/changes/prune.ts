import { sql, type SQL } from "drizzle-orm";
import { HISTORY_DAYS, RECEIPT_DAYS, UNDO_DEPTH } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { rows, type Scope } from "@/lib/server/db/connection";

/** What can be undone or redone always stays, and so do the newest changes, for tabs that are catching up. */
const isNeeded = (revision: number): SQL => sql`(state is not null or revision > ${revision - UNDO_DEPTH})`;

async function forget({ db, treeId }: Scope, which: SQL): Promise<number> {
  const [tree] = await rows<{ bytes: number }>(
    db,
    sql`with old as (delete from changes where tree_id = ${treeId} and ${which} returning revision, bytes),
      parts as (delete from change_parts where tree_id = ${treeId} and revision in (select revision from old))
      update trees set history_bytes = history_bytes - (select coalesce(sum(bytes), 0) from old)
      where id = ${treeId} returning history_bytes::float as bytes`,
  );
  return present(tree).bytes;
}

/** Holds the undo stack to its depth, receipts to their age, and the history to its age and size. */
export async function prune(
  scope: Scope,
  revision: number,
  mostBytes: number = LIMITS.historyBytes,
): Promise<void> {
  const { db, treeId } = scope;
  const ofTree = sql`tree_id = ${treeId}`;
  await db.execute(sql`
    with unstacked as (
      update changes set state = null where ${ofTree} and revision in (
        select revision from changes where ${ofTree} and state = 'done' order by revision desc offset ${UNDO_DEPTH})
    )
    delete from receipts where ${ofTree} and at < now() - make_interval(days => ${RECEIPT_DAYS})`);

  const firstYoung = sql`select revision from changes
    where ${ofTree} and at >= now() - make_interval(days => ${HISTORY_DAYS}) order by revision limit 1`;
  const bytes = await forget(scope, sql`revision < (${firstYoung}) and not ${isNeeded(revision)}`);
  if (bytes <= mostBytes) return;

  // A script's changes go before a person's. Going a tenth further keeps this scan rare.
  const surplus = sql`select revision from (
      select revision, sum(bytes) over (order by ${isNeeded(revision)} desc, via = 'script', revision desc) as total
      from changes where ${ofTree}
    ) as kept where total > ${Math.floor(mostBytes * 0.9)}`;
  await forget(scope, sql`revision in (${surplus}) and not ${isNeeded(revision)}`);
}
