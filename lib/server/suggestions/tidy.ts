import { sql } from "drizzle-orm";
import { idsOf } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { byName } from "@/lib/model/names";
import type { Ontology } from "@/lib/model/ontologies/views";
import { isLoose } from "@/lib/model/suggestions/parent-signs";
import { parentsFor, type Placing, proposeNesting } from "@/lib/model/suggestions/parents";
import type { Suggested, Tidying, TidyPage } from "@/lib/model/suggestions/proposals";
import { findTwins, twinsFor } from "@/lib/model/suggestions/twins";
import { Tree } from "@/lib/model/tags/tree";
import type { TagRef } from "@/lib/model/tags/views";
import { rows, type Scope, uuids } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
import { listOntologies } from "@/lib/server/ontologies/catalog";
import { cachedVersion } from "@/lib/server/ontologies/versions";
import { type IsDismissed, readDismissed } from "./dismissals";
import { findDuplicates } from "./duplicates";
import { type Model, withModel } from "./models";

async function itemCounts({ db, treeId }: Scope): Promise<Map<string, number>> {
  const found = await rows<{ id: string; count: number }>(
    db,
    sql`select tag_id as id, count(*)::int from taggings where tree_id = ${treeId} group by tag_id`,
  );
  return new Map(found.map(({ id, count }) => [id, count]));
}

async function placingOf(
  scope: Scope,
  { collection }: Model,
  published: readonly Ontology[],
): Promise<Placing> {
  const ontologies = new Map<string, Tree>();
  // No more of them than the cache holds, or each would push out the one before.
  let room: number = LIMITS.tags;
  for (const ontology of published) {
    if (ontology.id === scope.treeId || ontology.tagCount > room) continue;
    room -= ontology.tagCount;
    ontologies.set(ontology.name, await cachedVersion(scope.db, ontology));
  }
  return { collection, ontologies, counts: await itemCounts(scope) };
}

const published = ({ db }: Scope): Promise<Ontology[]> => listOntologies(db, { drafts: false });

/** A tag that follows an ontology counts as used: it is there to be chosen from. */
function unusedTags({ collection: { tree }, counts }: Placing, isDismissed: IsDismissed): string[] {
  const wanted = idsOf(
    [...tree.tags()].filter(
      ({ id, origins }) => counts.has(id) || origins.length > 0 || isDismissed("unused", id),
    ),
  );
  const used = new Set([...wanted, ...tree.above(wanted)]);
  return idsOf(
    [...tree.tags()]
      .filter(({ id, parentId }) => !used.has(id) && (parentId === null || used.has(parentId)))
      .sort(byName),
  );
}

async function propose(scope: Scope, model: Model, placing: Placing): Promise<Tidying> {
  const { tree } = model.collection;
  const isDismissed = await readDismissed(scope);
  const loose = tree
    .children(null)
    .filter((tag) => isLoose(tree, tag) && tag.origins.length === 0 && !isDismissed("nesting", tag.id));
  return {
    twins: await findTwins(placing, (a, b) => isDismissed("twins", a, b)),
    nesting: await proposeNesting(placing, loose),
    duplicates: await findDuplicates(scope, isDismissed),
    unused: unusedTags(placing, isDismissed),
  };
}

/** All that could be tidied, with the tree that it speaks of. It is worked out once for each state of the tree. */
export const readTidying = (scope: Scope): Promise<{ tree: Tree; tidying: Tidying }> =>
  withModel(scope, async (model) => {
    const ontologies = await published(scope);
    const from = JSON.stringify([model.mark, ontologies.map(({ name, version }) => [name, version])]);
    if (model.tidied?.from !== from)
      model.tidied = {
        from,
        tidying: await propose(scope, model, await placingOf(scope, model, ontologies)),
      };
    return { tree: model.collection.tree, tidying: model.tidied.tidying };
  });

/** More than these come once those have been dealt with. */
const MOST_SHOWN = 2000;

export async function readTidyPage(scope: Scope): Promise<TidyPage> {
  const all = (await readTidying(scope)).tidying;
  const [twins, nesting, unused] = [
    all.twins.slice(0, MOST_SHOWN / 4),
    all.nesting.slice(0, MOST_SHOWN),
    all.unused.slice(0, MOST_SHOWN),
  ];
  const duplicates = all.duplicates.slice(0, MOST_SHOWN / 2);
  const counts = await itemCounts(scope);
  const tagIds = [...twins.flatMap(({ ids }) => ids), ...nesting.flatMap(({ id, tagId }) => [id, tagId])];
  const { id, url, createdAt, title, pageTitle } = items;
  return {
    ...{ twins, nesting, duplicates, unused },
    counts: Object.fromEntries(tagIds.map((tagId) => [tagId, counts.get(tagId) ?? 0])),
    items: await scope.db
      .select({ id, url, createdAt, title: sql<string>`coalesce(${pageTitle}, ${title})` })
      .from(items)
      .where(sql`tree_id = ${scope.treeId} and id = any(${uuids(duplicates.flatMap(({ ids }) => ids))})`),
  };
}

export const targetsFor = (
  scope: Scope,
  id: string,
): Promise<Record<"parents" | "twins", (TagRef & { why: string })[]>> =>
  withModel(scope, async (model) => {
    const { tree } = model.collection;
    const [tag, placing] = [tree.get(id), await placingOf(scope, model, await published(scope))];
    const refs = (found: Suggested[]): (TagRef & { why: string })[] =>
      found.map(({ id, why }) => ({ id, path: tree.path(id), why }));
    return { parents: refs(parentsFor(placing, tag, 8)), twins: refs(twinsFor(placing, tag, 8)) };
  });
