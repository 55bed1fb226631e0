import { sql, type SQL } from "drizzle-orm";
import type { Mark } from "@/lib/model/change";
import { present, sameItems, sum, unique } from "@/lib/model/collections";
import { applyEdit, type Edit, editsOf, reversed } from "@/lib/model/edits";
import { sameValue } from "@/lib/model/fields";
import { type Countable, Counter, type Counts, NO_COUNTS, sumOfCounts } from "@/lib/model/items/counter";
import { type Entry, Ledger } from "@/lib/model/items/ledger";
import { paced } from "@/lib/model/paced";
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
  ledger: Ledger;
  counts: Counts;
}

const AT_ONCE = 2000;
/** Past this, counting afresh is about as quick. */
const MOST_BYTES = 10_000_000;
const ID_LENGTH = 36;
/** They take about as much memory as one tag. */
const ENTRIES_A_TAG = 25;

const keptCounts = keptByTree<KeptCounts>("counts", {
  most: 2 * LIMITS.tags,
  sizeOf: ({ tree, ledger }) => tree.size + Math.ceil(ledger.size / ENTRIES_A_TAG) + 100,
});

async function readShape(scope: Scope): Promise<Tree> {
  const tags: TagRow[] = [];
  const places = sql`select id, parent_id as "parentId", position, name from tags where tree_id = ${scope.treeId}`;
  for await (const batch of batchesOf<TagRow>(scope.db, places, AT_ONCE))
    for (const { id, parentId, position, name } of batch)
      tags.push({ id, parentId, position, name, ...BLANK_TAG });
  return Tree.of(tags, await selectRows(scope, "links"));
}

type Found = Entry & { id: string };

/** The items that meet a condition, some at a time. */
async function* itemsWhere({ db, treeId }: Scope, where: SQL, withIds = false): AsyncGenerator<Found[]> {
  // One text, because the driver is slow to read arrays.
  const tags = sql`select string_agg(tag_id::text, '') from taggings where tree_id = ${treeId} and item_id = items.id`;
  const query = sql`select ${withIds ? sql`id` : sql`''`} as id, kind, archived, (${tags}) as tags from items where tree_id = ${treeId} and ${where}`;
  for await (const batch of batchesOf<Found & { tags: string | null }>(db, query, AT_ONCE)) {
    yield batch.map(({ id, kind, archived, tags: joined }) => {
      const tagIds = [];
      for (let at = 0; joined && at < joined.length; at += ID_LENGTH)
        tagIds.push(joined.slice(at, at + ID_LENGTH));
      return { id, kind, archived, tagIds, step: 1 };
    });
  }
}

async function count(tree: Tree, batches: AsyncIterable<Entry[]> | Iterable<Entry[]>): Promise<Counts> {
  const counter = new Counter(tree);
  for await (const batch of batches) for (const entry of batch) counter.add(entry, entry.step);
  return counter;
}

export const countWhere = (scope: Scope, tree: Tree, where: SQL): Promise<Counts> =>
  count(tree, itemsWhere(scope, where));

/** Of the items that have any of these tags. The database is not asked. */
export const countHaving = ({ tree, ledger }: KeptCounts, tagIds: string[]): Promise<Counts> =>
  count(tree, paced(ledger.having(tagIds)));

async function countAfresh(scope: Scope, mark: Mark): Promise<KeptCounts> {
  const tree = await readShape(scope);
  const counter = new Counter(tree);
  let ledger = new Ledger();
  for await (const batch of itemsWhere(scope, sql`true`)) {
    for (const item of batch) counter.add(item);
    ledger = ledger.with(batch);
  }
  return { mark, tree, ledger, counts: sumOfCounts(NO_COUNTS, counter) };
}

/** Counts the edited items in as they are, and out as they were. */
async function entriesFor(scope: Scope, edits: readonly Edit[]): Promise<Entry[]> {
  const backwards = reversed(edits);
  const [ofItems, ofTaggings] = [editsOf("items", backwards), editsOf("taggings", backwards)];
  const ids = unique([
    ...ofItems.map(({ before, after }) => (before ?? after).id),
    ...ofTaggings.map(({ before, after }) => (before ?? after).itemId),
  ]);
  if (ids.length === 0) return [];

  const now: Found[] = [];
  for await (const batch of itemsWhere(scope, sql`id = any(${uuids(ids)})`, true)) now.push(...batch);
  const items = new Map<string, Omit<Countable, "tagIds"> & { id: string }>();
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

/** What new parents have done to the counts. */
async function effectOfMoves(
  ledger: Ledger,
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
  for await (const entries of paced(ledger.having([...moved, ...after.below(moved)]))) {
    for (const entry of entries) {
      lost.add(entry, -entry.step);
      gained.add(entry, entry.step);
    }
  }
  return [lost, gained];
}

/** Each edit adds to a ledger, so in time most of its entries only cancel others. */
function isOvergrown({ ledger, counts }: KeptCounts): boolean {
  const items = sum([...counts.kinds.values()].map(({ current, archived }) => current + archived));
  return ledger.size > 2 * items + AT_ONCE;
}

/** The scope must be a snapshot. If nothing has been read in it yet, it is never older than what is kept. */
export const readCounts = (scope: Scope): Promise<KeptCounts> =>
  keptCounts(scope.treeId, async (kept) => {
    const mark = await readMark(scope);
    if (kept && sameValue(kept.mark, mark)) return kept;
    const edits = kept && !isOvergrown(kept) && (await editsSince(scope, kept.mark, mark, MOST_BYTES));
    if (!kept || !edits) return countAfresh(scope, mark);
    const entries = await entriesFor(scope, edits);
    const [tree, ledger] = [kept.tree.with(edits), kept.ledger.with(entries)];
    const effects = [
      await count(kept.tree, [entries]),
      ...(await effectOfMoves(ledger, kept.tree, tree, edits)),
    ];
    return { mark, tree, ledger, counts: sumOfCounts(kept.counts, ...effects) };
  });
