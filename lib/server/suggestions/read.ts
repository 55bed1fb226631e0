import { sql, type SQL } from "drizzle-orm";
import { chunks, idsOf } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import type { TaggedItem } from "@/lib/model/suggestions/collection";
import { TEXT_READ } from "@/lib/model/suggestions/terms";
import { Tree } from "@/lib/model/tags/tree";
import { rows, type Scope, uuids } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";

// Reads what the model learns from, a few rows at a time, since turning them into objects holds up other requests.

const AT_ONCE = 2000;
/** A larger collection is known by its newest items. */
export const MOST_ITEMS = 25_000;

export async function readTreeInParts(scope: Scope): Promise<Tree> {
  const ids = idsOf(
    await rows<{ id: string }>(scope.db, sql`select id from tags where tree_id = ${scope.treeId}`),
  );
  const parts: TagRow[][] = [];
  for (const some of chunks(ids, AT_ONCE))
    parts.push(await selectRows(scope, "tags", sql`id = any(${uuids(some)})`));
  return Tree.of(parts.flat(), await selectRows(scope, "links"));
}

/** The oldest first. */
export async function readTagged({ db, treeId }: Scope, ids: readonly string[]): Promise<TaggedItem[]> {
  const parts: TaggedItem[][] = [];
  for (const some of chunks(ids, AT_ONCE)) {
    parts.push(
      await rows<TaggedItem>(
        db,
        sql`select id, left(coalesce(page_title, title), ${TEXT_READ}) as title, left(url, ${TEXT_READ}) as url,
            left(coalesce(page_description, body), ${TEXT_READ}) as body,
            array(select tag_id from taggings where tree_id = items.tree_id and item_id = items.id) as "tagIds"
          from items where tree_id = ${treeId} and id = any(${uuids(some)}) order by created_at, id`,
      ),
    );
  }
  return parts.flat();
}

/** Selects the items that were edited or tagged by the changes which meet a condition. */
const touchedBy = (treeId: string, which: SQL): SQL => sql`
  select distinct coalesce(edited->>'itemId', edited->>'id')::uuid as id
  from change_parts, json_array_elements(edits) as edit,
    lateral (select case json_typeof(edit->'after') when 'null' then edit->'before' else edit->'after' end) as side(edited)
  where tree_id = ${treeId} and not held and edit->>'table' in ('items', 'taggings')
    and revision in (select revision from changes where tree_id = ${treeId} and ${which})`;

/** The newest tagged items, and any that have been worked on just now. The oldest first. */
export async function idsToLearn({ db, treeId }: Scope, revision: number): Promise<string[]> {
  const newest = sql`select id from items where tree_id = ${treeId}
    and exists (select from taggings where tree_id = items.tree_id and item_id = items.id)
    order by created_at desc, id desc limit ${MOST_ITEMS}`;
  const recent = touchedBy(treeId, sql`revision > ${revision - 100} and bytes < 20000`);
  return idsOf(
    await rows<{ id: string }>(
      db,
      sql`select id from items where tree_id = ${treeId} and id = any(array((${newest}) union (${recent}))) order by created_at, id`,
    ),
  );
}

/** Null where so much has changed that starting afresh is quicker. */
export async function itemsChangedSince({ db, treeId }: Scope, revision: number): Promise<string[] | null> {
  const since = sql`revision > ${revision}`;
  const [size] = await rows<{ large: boolean }>(
    db,
    sql`select sum(bytes) > 1e6 as large from changes where tree_id = ${treeId} and ${since}`,
  );
  return size?.large ? null : idsOf(await rows<{ id: string }>(db, touchedBy(treeId, since)));
}
