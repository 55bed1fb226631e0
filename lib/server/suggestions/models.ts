import type { Mark } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { paced } from "@/lib/model/paced";
import { Collection } from "@/lib/model/suggestions/collection";
import type { Tidying } from "@/lib/model/suggestions/proposals";
import type { TagSigns } from "@/lib/model/suggestions/tag-weights";
import { learnItems } from "@/lib/model/suggestions/tagger";
import { readFeed, readMark } from "@/lib/server/changes/feed";
import { keptByTree } from "@/lib/server/changes/kept";
import { inSnapshot, type Scope } from "@/lib/server/db/connection";
import { idsToLearn, itemsChangedSince, MOST_ITEMS, readTagged, readTreeInParts } from "./read";

export interface Model {
  collection: Collection;
  weights: TagSigns;
  mark: Mark;
  /** When it has learned this many items, it is made afresh, which fits its weights again and bounds its size. */
  renewAt: number;
  /** What Tidy proposed last, and what that was worked out from. */
  tidied?: { from: string; tidying: Tidying };
}

/** Counted in tags and items, each of which takes about a kilobyte. */
const MOST_KEPT = LIMITS.tags + 2 * MOST_ITEMS;

// A fetched title is no change, and is learned when the model is next made.
const keptModel = keptByTree<Model>("models", {
  most: MOST_KEPT,
  sizeOf: ({ collection }) => collection.tree.size + collection.items.entries.size + 100,
});

async function makeModel(outer: Scope): Promise<Model> {
  const { mark, tree, items } = await inSnapshot(outer, async (scope) => {
    const mark = await readMark(scope);
    return {
      mark,
      tree: await readTreeInParts(scope),
      items: await readTagged(scope, await idsToLearn(scope, mark.revision)),
    };
  });
  const collection = new Collection();
  await collection.setTree(tree);
  return {
    collection,
    mark,
    weights: await learnItems(collection, items),
    renewAt: 1.25 * items.length + 50,
  };
}

/** Null where it cannot be done, or is not worth it. */
async function catchUp(outer: Scope, model: Model): Promise<Model | null> {
  const { id, revision } = await readMark(outer);
  if (id === model.mark.id && revision === model.mark.revision) return model;
  const news = await inSnapshot(outer, async (scope) => {
    const feed = await readFeed(scope, model.mark);
    const ids = feed !== "reload" && (await itemsChangedSince(scope, model.mark.revision));
    return ids && { feed, ids, items: await readTagged(scope, ids) };
  });
  const { collection } = model;
  if (!news || collection.learned + news.items.length > model.renewAt) return null;

  collection.editTree(news.feed.flatMap(({ edits }) => edits));
  for (const gone of news.ids) collection.items.remove(gone);
  for await (const item of paced(news.items)) collection.learnItem(item);
  const last = news.feed.at(-1) ?? model.mark;
  return { ...model, mark: { id: last.id, revision: last.revision } };
}

/** Runs `work` with a tree's model. The uses of one model take turns, and hold no connection while they wait. */
export async function withModel<T>(scope: Scope, work: (model: Model) => T | Promise<T>): Promise<T> {
  let result: Promise<T> | undefined;
  await keptModel(scope.treeId, async (kept) => {
    const model = (kept && (await catchUp(scope, kept))) ?? (await makeModel(scope));
    // Also where the work is refused, the model has caught up.
    await Promise.allSettled([(result = (async () => work(model))())]);
    return model;
  });
  return present(result);
}
