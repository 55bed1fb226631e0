import { sql, type SQL } from "drizzle-orm";
import { present } from "@/lib/model/collections";
import { tagView, type Tag } from "@/lib/model/tags/views";
import { rows, type Scope } from "@/lib/server/db/connection";
import { parentsOf, walk } from "./graph";
import { linkedTagColumns, treeOf, type LinkedTagRow } from "./source";

export interface Found extends LinkedTagRow {
  /** Null for an ancestor that was read only for the sake of a path. */
  distance: number | null;
  place: number;
}

/** The siblings of the row `of` that meet a condition. The roots are a case apart, so that both can use the index. */
export const siblingsOf = (treeId: string, of: SQL, which: SQL): SQL => sql`(
  select id, position from tags where tree_id = ${treeId} and parent_id = ${of}.parent_id and ${which}
  union all
  select id, position from tags where tree_id = ${treeId} and parent_id is null and ${of}.parent_id is null and ${which}
) as siblings`;

/** Reads the tags that `pick` selects as (id, distance), with all above them and each one's place among its siblings. */
export function selectTags<More>({ db, treeId }: Scope, pick: SQL, more = sql``): Promise<(Found & More)[]> {
  return rows(
    db,
    sql`
      with picked as (select id, min(distance) as distance from (${pick}) as pick(id, distance) group by id),
      lineage as (
        select * from tags
        where tree_id = ${treeId} and id = any(array(${walk(treeId, sql`select id from picked`, parentsOf, "home")}))
      ),
      -- Siblings before the first that is picked are only counted, and those after the last are not read.
        spans as (
          select parent_id, min(position) as first, max(position) as last
          from lineage where (id in (select id from picked)) is true group by parent_id
        ),
        places as (
          select id, (skipped + number)::int as place from spans,
            lateral (select count(*) as skipped from ${siblingsOf(treeId, sql`spans`, sql`position < first`)}) as earlier,
            lateral (
              select id, row_number() over (order by position) as number
              from ${siblingsOf(treeId, sql`spans`, sql`position between first and last`)}
            ) as numbered
        )
      -- Full joins can only be hashed or merged, whatever the planner guesses of these sizes.
      select ${linkedTagColumns}, distance, place ${more}
      from lineage as tags full join places using (id) full join picked using (id)
      where tags.tree_id is not distinct from ${treeId}`,
  );
}

/** The picked tags, in preorder. */
export function picked(found: readonly Found[]): Tag[] {
  const tree = treeOf(found);
  const byId = new Map(found.map((tag) => [tag.id, tag]));
  return tree.descendants(null).flatMap((tag) => {
    const { distance, place } = present(byId.get(tag.id));
    return distance === null ? [] : tagView(tree, tag, place);
  });
}
