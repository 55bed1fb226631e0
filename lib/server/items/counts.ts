import { sql } from "drizzle-orm";
import type { Mark } from "@/lib/model/change";
import { sameItems } from "@/lib/model/collections";
import { type Edit, editsOf } from "@/lib/model/edits";
import { sameValue } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { paced } from "@/lib/model/paced";
import type { TagRow } from "@/lib/model/rows";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { Tree } from "@/lib/model/tags/tree";
import { readMark } from "@/lib/server/changes/feed";
import { keptByTree } from "@/lib/server/changes/kept";
import { editsSince } from "@/lib/server/changes/recorded";
import { batchesOf, type Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { countEntries, type Counts, sumOfCounts, totalOf } from "./counter";
import { entriesFor, entriesWhere } from "./entries";
import { Ledger, sifted } from "./ledger";

// The counts of all a tree's items are kept, and a read brings them up to date, so that no write waits for them.

export interface KeptCounts {
  mark: Mark;
  /** Its tags have only their names and places. */
  tree: Tree;
  ledger: Ledger;
  counts: Counts;
}

const NO_COUNTS: Counts = { tags: new Map(), kinds: new Map() };
const AT_ONCE = 2000;
/** Past this, counting afresh is about as quick. */
const MOST_BYTES = 10_000_000;
/** They take about as much memory as one tag. */
const ENTRIES_A_TAG = 12;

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

async function countAfresh(scope: Scope, mark: Mark): Promise<KeptCounts> {
  const tree = await readShape(scope);
  let ledger = new Ledger();
  for await (const batch of entriesWhere(scope, sql`true`)) ledger = ledger.with(batch);
  return { mark, tree, ledger, counts: sumOfCounts(NO_COUNTS, await countEntries(tree, ledger.all())) };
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
  const found = sifted(ledger.all(), [...moved, ...after.below(moved)]);
  const entries = { ...found, pages: [] as Int32Array[] };
  for await (const page of paced(found.pages)) entries.pages.push(page);
  return [await countEntries(before, entries, -1), await countEntries(after, entries)];
}

/** Each edit adds to a ledger, so in time most of its entries only cancel others. */
const isOvergrown = ({ ledger, counts }: KeptCounts): boolean =>
  ledger.size > 2 * totalOf(counts.kinds.values()) + AT_ONCE;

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
      await countEntries(kept.tree, new Ledger().with(entries).all()),
      ...(await effectOfMoves(ledger, kept.tree, tree, edits)),
    ];
    return { mark, tree, ledger, counts: sumOfCounts(kept.counts, ...effects) };
  });
