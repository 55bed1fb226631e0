import { count, desc, sql, type SQL } from "drizzle-orm";
import { idsOf } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { Tally } from "@/lib/model/items/card";
import type { Facet } from "@/lib/model/items/views";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { rows, type Scope } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
import { parentsOf, walkEach } from "@/lib/server/tags/graph";
import { databaseSource } from "@/lib/server/tags/source";
import { matching } from "./filter";

export const countMatching = async (scope: Scope, filter: ItemFilter): Promise<number> =>
  scope.db.$count(items, await matching(scope, filter));

/** How many of the items each tag has, implied ones counted, the most first. */
function countByTag({ db, treeId }: Scope, where: SQL, limit: number | null): Promise<Tally["tags"]> {
  return rows(
    db,
    sql`
      with tagged as (
        -- Items are numbered, because telling numbers apart is several times quicker than ids.
        select tag_id, array_agg(number) as numbers from (
          select tag_id, (dense_rank() over (order by item_id))::int as number from taggings
          where tree_id = ${treeId} and item_id in (select id from items where ${where})
        ) as numbered group by tag_id
      ), implied as (
        select lineage.id, numbers
        -- A full join is always hashed or merged: the planner cannot know how large these are.
        from tagged full join (${walkEach(treeId, sql`select tag_id from tagged`, parentsOf)}) as lineage on seed = tag_id
        order by lineage.id
      )
      select id, count(distinct number)::int as count from implied, unnest(numbers) as number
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
  const { revision } = await readTreeState(scope);
  const archived = filter.hideArchived
    ? await scope.db.$count(
        items,
        sql`items.archived and ${await matching(scope, { ...filter, hideArchived: false })} and not ${where}`,
      )
    : 0;
  return { revision, total, archived, kinds, tags: await countByTag(scope, where, mostTags) };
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
