import { sql } from "drizzle-orm";
import { idsOf, present, sum } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { Tally } from "@/lib/model/items/card";
import type { Facet } from "@/lib/model/items/views";
import { compareKeys } from "@/lib/model/order";
import { inSnapshot, rows, type Scope } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
import type { Count } from "./counter";
import { type KeptCounts, readCounts } from "./counts";
import { countsWithin } from "./counts-within";
import { hidesArchived, matching } from "./filter";

export const countMatching = async (scope: Scope, filter: ItemFilter): Promise<number> =>
  scope.db.$count(items, await matching(scope, filter));

/** The most first. */
function ranked(counts: ReadonlyMap<string, Count>, withArchived: boolean): { id: string; count: number }[] {
  return Array.from(counts, ([id, { current, archived }]) => ({
    id,
    count: current + (withArchived ? archived : 0),
  }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || compareKeys(a.id, b.id));
}

/** The counts of the items that match, archived or not. */
const countsOf = (outer: Scope, filter: ItemFilter): Promise<KeptCounts> =>
  inSnapshot(outer, async (scope) => {
    const kept = await readCounts(scope);
    return { ...kept, counts: await countsWithin(scope, kept, filter) };
  });

export async function facets(scope: Scope, filter: ItemFilter): Promise<Facet[]> {
  const { tree, counts } = await countsOf(scope, filter);
  // Many facets share a parent, whose path is worked out once.
  const paths = new Map<string | null, string[]>([[null, []]]);
  function pathOf(id: string): string[] {
    const { parentId, name } = tree.get(id);
    const above = paths.get(parentId) ?? pathOf(present(parentId));
    paths.set(parentId, above);
    return [...above, name];
  }
  return ranked(counts.tags, !hidesArchived(filter)).map(({ id, count }) => ({
    id,
    path: pathOf(id),
    count,
  }));
}

export const kindsInUse = async (scope: Scope): Promise<string[]> =>
  idsOf(ranked((await countsOf(scope, {})).counts.kinds, true));

/** The number of distinct items in each tag's branch, less the archived ones. Tags that have none are left out. */
export async function countItems(scope: Scope, ids: readonly string[]): Promise<Record<string, number>> {
  const { tags } = (await countsOf(scope, {})).counts;
  return Object.fromEntries(
    ids.map((id) => [id, tags.get(id)?.current ?? 0] as const).filter(([, count]) => count > 0),
  );
}

/** What the page shows beside its results. */
export async function tally(scope: Scope, filter: ItemFilter, mostTags: number): Promise<Tally> {
  const [{ mark, counts }, withArchived] = [await countsOf(scope, filter), !hidesArchived(filter)];
  const kinds = ranked(counts.kinds, withArchived).map(({ id, count }) => ({ kind: id, count }));
  return {
    revision: mark.revision,
    total: sum(kinds.map(({ count }) => count)),
    archived: withArchived ? 0 : sum([...counts.kinds.values()].map(({ archived }) => archived)),
    kinds,
    tags: ranked(counts.tags, withArchived).slice(0, mostTags),
  };
}

/** The tags that were chosen for any of the items, the most used first. */
export async function chosenTags(scope: Scope, filter: ItemFilter): Promise<string[]> {
  const found = await rows<{ id: string }>(
    scope.db,
    sql`select tag_id as id from taggings where tree_id = ${scope.treeId} and item_id in (select id from items where ${await matching(scope, filter)})
      group by tag_id order by count(*) desc, tag_id limit 200`,
  );
  return idsOf(found);
}
