import { sql, type SQL } from "drizzle-orm";
import type { Mark } from "@/lib/model/change";
import { present, sameItems, unique } from "@/lib/model/collections";
import { applyEdit, type Edit, editsOf, reversed } from "@/lib/model/edits";
import { sameValue } from "@/lib/model/fields";
import { type Countable, Counter, type Counts, NO_COUNTS, sumOfCounts } from "@/lib/model/items/counter";
import { LIMITS } from "@/lib/model/limits";
import type { TagRow } from "@/lib/model/rows";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { Tree } from "@/lib/model/tags/tree";
import { readMark } from "@/lib/server/changes/feed";
import { keptByTree } from "@/lib/server/changes/kept";
import { editsSince } from "@/lib/server/changes/recorded";
import { batchesOf, type Scope, uuids } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";

// The counts of all a tree's items are kept, and a read brings them up to date, so that no write waits for them.

export interface KeptCounts {
  mark: Mark;
  /** Its tags have only their names and places. */
  tree: Tree;
  counts: Counts;
}

const AT_ONCE = 2000;
/** Past this, counting afresh is about as quick. */
const MOST_BYTES = 10_000_000;
const ID_LENGTH = 36;

const keptCounts = keptByTree<KeptCounts>("counts", {
  most: 2 * LIMITS.tags,
  sizeOf: ({ tree }) => tree.size + 100,
});

async function readShape(scope: Scope): Promise<Tree> {
  const tags: TagRow[] = [];
  const places = sql`select id, parent_id as "parentId", position, name from tags where tree_id = ${scope.treeId}`;
  for await (const batch of batchesOf<TagRow>(scope.db, places, AT_ONCE))
    for (const { id, parentId, position, name } of batch)
      tags.push({ id, parentId, position, name, ...BLANK_TAG });
  return Tree.of(tags, await selectRows(scope, "links"));
}

/** Visits the items that meet a condition. */
async function eachItem(
  { db, treeId }: Scope,
  where: SQL,
  visit: (item: Countable, id: string) => void,
  withIds = false,
): Promise<void> {
  // One text, because the driver is slow to read arrays.
  const tags = sql`select string_agg(tag_id::text, '') from taggings where tree_id = ${treeId} and item_id = items.id`;
  const query = sql`select ${withIds ? sql`id` : sql`''`} as id, kind, archived, (${tags}) as tags from items where tree_id = ${treeId} and ${where}`;
  for await (const batch of batchesOf<Countable & { id: string; tags: string | null }>(db, query, AT_ONCE)) {
    for (const { id, kind, archived, tags: joined } of batch) {
      const tagIds = [];
      for (let at = 0; joined && at < joined.length; at += ID_LENGTH)
        tagIds.push(joined.slice(at, at + ID_LENGTH));
      visit({ kind, archived, tagIds }, id);
    }
  }
}

export async function countWhere(scope: Scope, tree: Tree, where: SQL): Promise<Counts> {
  const counter = new Counter(tree);
  await eachItem(scope, where, (item) => counter.add(item));
  return counter;
}

/** What the edits to items and taggings have done to the counts, had the tree stayed as it was. */
async function effectOfItems(scope: Scope, tree: Tree, edits: readonly Edit[]): Promise<Counts> {
  const counter = new Counter(tree);
  const backwards = reversed(edits);
  const [ofItems, ofTaggings] = [editsOf("items", backwards), editsOf("taggings", backwards)];
  const ids = unique([
    ...ofItems.map(({ before, after }) => (before ?? after).id),
    ...ofTaggings.map(({ before, after }) => (before ?? after).itemId),
  ]);
  if (ids.length === 0) return counter;

  const items = new Map<string, Omit<Countable, "tagIds"> & { id: string }>();
  const tagIds = new Map(ids.map((id) => [id, new Set<string>()]));
  const countIn = (item: Countable, id: string): void => {
    counter.add(item);
    items.set(id, { ...item, id });
    tagIds.set(id, new Set(item.tagIds));
  };
  await eachItem(scope, sql`id = any(${uuids(ids)})`, countIn, true);
  for (const edit of ofItems) applyEdit(items, edit);
  for (const { before, after } of ofTaggings) {
    if (after) tagIds.get(after.itemId)?.add(after.tagId);
    else tagIds.get(before.itemId)?.delete(before.tagId);
  }
  for (const item of items.values()) counter.add({ ...item, tagIds: present(tagIds.get(item.id)) }, -1);
  return counter;
}

/** What new parents have done to the counts. Only the items in the branches that have them are read. */
async function effectOfMoves(
  scope: Scope,
  before: Tree,
  after: Tree,
  edits: readonly Edit[],
): Promise<Counts[]> {
  const moved = [
    ...editsOf("tags", edits).map((edit) => (edit.before ?? edit.after).id),
    ...editsOf("links", edits).map((edit) => (edit.before ?? edit.after).tagId),
  ].filter((id) => !sameItems(before.superTags(id), after.superTags(id)));
  if (moved.length === 0) return [];
  const [lost, gained] = [new Counter(before), new Counter(after)];
  const inBranches = sql`id in (select item_id from taggings where tree_id = ${scope.treeId} and tag_id = any(${uuids([...moved, ...after.below(moved)])}))`;
  await eachItem(scope, inBranches, (item) => {
    lost.add(item, -1);
    gained.add(item);
  });
  return [lost, gained];
}

/** The scope must be a snapshot. If nothing has been read in it yet, it is never older than what is kept. */
export const readCounts = (scope: Scope): Promise<KeptCounts> =>
  keptCounts(scope.treeId, async (kept) => {
    const mark = await readMark(scope);
    if (kept && sameValue(kept.mark, mark)) return kept;
    const edits = kept && (await editsSince(scope, kept.mark, mark, MOST_BYTES));
    if (!kept || !edits) {
      const tree = await readShape(scope);
      return { mark, tree, counts: sumOfCounts(NO_COUNTS, await countWhere(scope, tree, sql`true`)) };
    }
    const tree = kept.tree.with(edits);
    const effects = [
      await effectOfItems(scope, kept.tree, edits),
      ...(await effectOfMoves(scope, kept.tree, tree, edits)),
    ];
    return { mark, tree, counts: sumOfCounts(kept.counts, ...effects) };
  });
