import { sql } from "drizzle-orm";
import { rows, type Scope } from "@/lib/server/db/connection";
import { childrenOf, walkEach } from "./graph";
import { eachId } from "./source";

/** The number of distinct items in each tag's branch, less the archived ones. Tags that have none are left out. */
export async function countItems(
  { db, treeId }: Scope,
  ids: readonly string[],
): Promise<Record<string, number>> {
  const counts = await rows<{ id: string; count: number }>(
    db,
    sql`select seed as id, count(*)::int as count from (
        select distinct seed, item_id from (${walkEach(treeId, eachId(ids), childrenOf)}) as branch,
          lateral (select item_id from taggings where tree_id = ${treeId} and tag_id = branch.id offset 0) as tagged
      ) as pairs
        where not exists (select from items where tree_id = ${treeId} and archived and id = item_id) group by seed`,
  );
  return Object.fromEntries(counts.map(({ id, count }) => [id, count]));
}
