import { sql, type SQL } from "drizzle-orm";

// Recursive walks, as subqueries. `offset 0` keeps each step an index probe: flattened, a step may
// hash the whole tree once a level. `union` visits a tag once, so diamonds cost nothing extra.

export type Edges = "home" | "all";

export function parentsOf(treeId: string, id: SQL, edges: Edges): SQL {
  const home = sql`select parent_id from tags where tree_id = ${treeId} and id = ${id} and parent_id is not null`;
  const also = sql` union all select parent_id from links where tree_id = ${treeId} and tag_id = ${id}`;
  return sql`lateral (${home}${edges === "all" ? also : undefined} offset 0) as step(id)`;
}

export function childrenOf(treeId: string, id: SQL, edges: Edges): SQL {
  const home = sql`select id from tags where tree_id = ${treeId} and parent_id = ${id}`;
  const also = sql` union all select tag_id from links where tree_id = ${treeId} and parent_id = ${id}`;
  return sql`lateral (${home}${edges === "all" ? also : undefined} offset 0) as step(id)`;
}

type Neighbours = typeof parentsOf;

/** The ids that `seeds` selects, and every id that steps lead to from them. */
export const walk = (treeId: string, seeds: SQL, step: Neighbours, edges: Edges): SQL => sql`
  with recursive walk(id) as ((${seeds}) union select step.id from walk, ${step(treeId, sql`walk.id`, edges)})
  select id from walk`;

/** Pairs (seed, id) of each seed with itself and with all that steps lead to from it. */
export const walkEach = (treeId: string, seeds: SQL, step: Neighbours): SQL => sql`
  with recursive walk(seed, id) as (
    select id, id from (${seeds}) as seeds(id)
    union select seed, step.id from walk, ${step(treeId, sql`walk.id`, "all")}
  ) select seed, id from walk`;

/** Pairs (id, distance). A tag in a diamond can come at several distances. */
export const walkWithDistance = (treeId: string, seeds: SQL, step: Neighbours, edges: Edges): SQL => sql`
  with recursive walk(id, distance) as (
    select id, 0 from (${seeds}) as seeds(id)
    union select step.id, distance + 1 from walk, ${step(treeId, sql`walk.id`, edges)}
  ) select id, distance from walk`;
