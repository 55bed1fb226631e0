import { sql, type SQL } from "drizzle-orm";
import { present, unique } from "@/lib/model/collections";
import { applyEdit, type Edit, editsOf, reversed } from "@/lib/model/edits";
import { batchesOf, rows, type Scope, uuids } from "@/lib/server/db/connection";
import { IdSet, idsOfBytes } from "./id-set";
import type { Entry } from "./ledger";

// What the ledger needs from the database.

const AT_ONCE = 2000;
const ID_LENGTH = 36;

/** The items that meet a condition, some at a time. */
export async function* entriesWhere({ db, treeId }: Scope, where: SQL): AsyncGenerator<Entry[]> {
  // One text, because the driver is slow to read arrays.
  const tags = sql`select string_agg(tag_id::text, '') from taggings where tree_id = ${treeId} and item_id = items.id`;
  const query = sql`select id, kind, archived, (${tags}) as tags from items where tree_id = ${treeId} and ${where}`;
  for await (const batch of batchesOf<Entry & { tags: string | null }>(db, query, AT_ONCE)) {
    yield batch.map(({ id, kind, archived, tags: joined }) => {
      const tagIds = [];
      for (let at = 0; joined && at < joined.length; at += ID_LENGTH)
        tagIds.push(joined.slice(at, at + ID_LENGTH));
      return { id, kind, archived, tagIds, step: 1 };
    });
  }
}

/** Counts the edited items in as they are, and out as they were. */
export async function entriesFor(scope: Scope, edits: readonly Edit[]): Promise<Entry[]> {
  const backwards = reversed(edits);
  const [ofItems, ofTaggings] = [editsOf("items", backwards), editsOf("taggings", backwards)];
  const ids = unique([
    ...ofItems.map(({ before, after }) => (before ?? after).id),
    ...ofTaggings.map(({ before, after }) => (before ?? after).itemId),
  ]);
  if (ids.length === 0) return [];

  const now: Entry[] = [];
  for await (const batch of entriesWhere(scope, sql`id = any(${uuids(ids)})`)) now.push(...batch);
  const items = new Map<string, Pick<Entry, "id" | "kind" | "archived">>();
  const tagIds = new Map(ids.map((id) => [id, new Set<string>()]));
  for (const item of now) {
    items.set(item.id, item);
    tagIds.set(item.id, new Set(item.tagIds));
  }
  for (const edit of ofItems) applyEdit(items, edit);
  for (const { before, after } of ofTaggings) {
    if (after) tagIds.get(after.itemId)?.add(after.tagId);
    else tagIds.get(before.itemId)?.delete(before.tagId);
  }
  const earlier = [...items.values()].map((item) => ({
    ...item,
    tagIds: present(tagIds.get(item.id)),
    step: -1,
  }));
  return [...now, ...earlier];
}

export async function idsWhere({ db, treeId }: Scope, where: SQL): Promise<IdSet> {
  const [found] = await rows<{ ids: Uint8Array | null }>(
    db,
    sql`select string_agg(uuid_send(id), '') as ids from items where tree_id = ${treeId} and ${where}`,
  );
  return new IdSet(idsOfBytes(found?.ids ?? new Uint8Array()));
}
