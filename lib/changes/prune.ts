import { sql } from "drizzle-orm";
import type { Scope } from "@/lib/db/connection";
import { RECEIPT_DAYS, UNDO_DEPTH } from "@/lib/tree/change";

/** Keeps the newest changes for tabs that are catching up, those that can be undone or redone, and young receipts. */
export async function prune({ db, treeId }: Scope, revision: number): Promise<void> {
  await db.execute(sql`
    with stacked as (
      select revision from changes where tree_id = ${treeId} and state is not null
      order by revision desc limit ${UNDO_DEPTH}
    ), old as (
      delete from changes
      where tree_id = ${treeId} and revision <= ${revision - UNDO_DEPTH}
        and state is distinct from 'undone' and revision not in (select revision from stacked)
      returning revision
    ), parts as (
      delete from change_parts where tree_id = ${treeId} and revision in (select revision from old)
    )
    delete from receipts where tree_id = ${treeId} and at < now() - make_interval(days => ${RECEIPT_DAYS})`);
}
