import { count, desc, type SQL, sql } from "drizzle-orm";
import { idsOf } from "@/lib/collections";
import { rows, type Scope } from "@/lib/db/connection";
import { items } from "@/lib/db/schema";
import { parentsOf, walkEach } from "@/lib/tags/graph";
import { databaseSource } from "@/lib/tags/source";
import type { ItemFilter } from "@/lib/tree/commands";
import type { Tally } from "@/lib/tree/item-card";
import { matching } from "./filter";
import type { Facet } from "./views";

export const countMatching = async (scope: Scope, filter: ItemFilter): Promise<number> =>
  scope.db.$count(items, await matching(scope, filter));

/** How many of the items each tag has, implied ones counted, the most first. */
function countByTag({ db, treeId }: Scope, where: SQL, limit: number | null): Promise<Tally["tags"]> {
  return rows(
    db,
    sql`
      with tagged as (
        select tag_id, array_agg(item_id) as item_ids from taggings
        where tree_id = ${treeId} and item_id in (select id from items where ${where}) group by tag_id
      ), implied as (
        select lineage.id, unnest(item_ids) as item_id
        -- A full join is always hashed or merged: the planner cannot know how large these are.
        from tagged full join (${walkEach(treeId, sql`select tag_id from tagged`, parentsOf)}) as lineage on seed = tag_id
      )
      select id, count(*)::int as count from (select distinct * from implied) as pairs
      group by id order by count desc, id limit ${limit}`,
  );
}

export async function facets(scope: Scope, filter: ItemFilter): Promise<Facet[]> {
  const counts = await countByTag(scope, await matching(scope, filter), null);
  const tree = await databaseSource(scope).lineage(idsOf(counts));
  return counts.map(({ id, count }) => ({ id, path: tree.path(id), count }));
}

const countByKind = ({ db }: Scope, where: SQL): Promise<Tally["kinds"]> =>
  db
    .select({ kind: items.kind, count: count() })
    .from(items)
    .where(where)
    .groupBy(items.kind)
    .orderBy(desc(count()), items.kind);

export const kindsInUse = async (scope: Scope): Promise<string[]> =>
  (await countByKind(scope, await matching(scope, {}))).map(({ kind }) => kind);

/** What the page shows beside its results. */
export async function tally(scope: Scope, filter: ItemFilter, mostTags: number): Promise<Tally> {
  const where = await matching(scope, filter);
  const kinds = await countByKind(scope, where);
  const total = kinds.reduce((sum, kind) => sum + kind.count, 0);
  return { total, kinds, tags: await countByTag(scope, where, mostTags) };
}
