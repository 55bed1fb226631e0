import { sql, type SQL } from "drizzle-orm";
import { present } from "@/lib/model/collections";
import { pickFields } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import { TAG_FIELDS } from "@/lib/model/tags/fields";
import { keysIn, resolveText, tagsKnownAs } from "@/lib/model/tags/lookup";
import { tagNotFound } from "@/lib/model/tags/tree";
import type { NestedTag, Tag, TagDetail } from "@/lib/model/tags/views";
import { quoted } from "@/lib/model/words";
import type { Scope } from "@/lib/server/db/connection";
import { readBranch } from "./branch";
import { childrenOf, type Edges, parentsOf, walk, walkWithDistance } from "./graph";
import { type Found, picked, selectTags, siblingsOf } from "./select";
import { eachId, hasKey, treeOf } from "./source";

// Each read here is one SELECT.

const pickIds = (ids: SQL): SQL => sql`select id, 1 from (${ids}) as ids(id)`;

export const getTags = async (scope: Scope, ids: readonly string[]): Promise<Tag[]> =>
  picked(await selectTags(scope, pickIds(eachId(ids))));

/** The tags that `pick` finds at a distance from the tag `id`, which must exist. */
async function around(scope: Scope, id: string, pick: SQL): Promise<Found[]> {
  const found = await selectTags(scope, sql`select ${id}::uuid, null::int union all (${pick})`);
  if (!found.some((tag) => tag.id === id)) throw tagNotFound();
  return found;
}

export interface TreeFilter {
  root?: string;
  /** How many levels to read, counting the first. */
  levels?: number;
  only?: "roots" | "leaves";
}

/** The whole tree, or a branch with its root, in preorder. */
export async function listTags(scope: Scope, { root, levels, only }: TreeFilter = {}): Promise<Tag[]> {
  if (only !== "leaves") return readBranch(scope, root, only === "roots" ? 1 : levels);
  // One level more tells which tags of the last are leaves.
  const tags = await readBranch(scope, root, levels && levels + 1);
  const end = (tags[0]?.depth ?? 0) + (levels ?? Infinity);
  return tags.filter((tag, at) => tag.depth < end && tags[at + 1]?.parentId !== tag.id);
}

export function nest(preorder: readonly Tag[]): NestedTag[] {
  const nested = new Map<string | null, NestedTag>(preorder.map((tag) => [tag.id, { ...tag, children: [] }]));
  const top: NestedTag[] = [];
  for (const tag of nested.values()) (nested.get(tag.parentId)?.children ?? top).push(tag);
  return top;
}

const others = (id: string, found: readonly Found[]): Tag[] => picked(found).filter((tag) => tag.id !== id);

/** Nearest first. */
export async function ancestors(scope: Scope, id: string, edges: Edges = "home"): Promise<Tag[]> {
  const found = await around(scope, id, walkWithDistance(scope.treeId, eachId([id]), parentsOf, edges));
  const distances = new Map(found.map((tag) => [tag.id, tag.distance]));
  return others(id, found).sort((a, b) => present(distances.get(a.id)) - present(distances.get(b.id)));
}

export const descendants = async (scope: Scope, id: string, edges: Edges = "home"): Promise<Tag[]> =>
  edges === "home"
    ? (await readBranch(scope, id)).slice(1)
    : others(id, await around(scope, id, pickIds(walk(scope.treeId, eachId([id]), childrenOf, edges))));

export const children = async (scope: Scope, id: string): Promise<Tag[]> =>
  (await listTags(scope, { root: id, levels: 2 })).slice(1);

export const leaves = async (scope: Scope, id: string): Promise<Tag[]> =>
  (await listTags(scope, { root: id, only: "leaves" })).filter((tag) => tag.id !== id);

/** Without the tag itself. */
export async function siblings(scope: Scope, id: string): Promise<Tag[]> {
  const ofTree = sql`from tags where tree_id = ${scope.treeId}`;
  const parentId = sql`(select parent_id ${ofTree} and id = ${id})`;
  const ids = sql`select id ${ofTree} and parent_id = ${parentId}
    union all select id ${ofTree} and parent_id is null and ${parentId} is null`;
  return others(id, await around(scope, id, pickIds(ids)));
}

export async function getTag(scope: Scope, id: string): Promise<TagDetail> {
  const { treeId } = scope;
  const branch = (edges: Edges): SQL => walk(treeId, eachId([id]), childrenOf, edges);
  const beside = (side: SQL, order: SQL): SQL => sql`(
    select siblings.id from tags as own, lateral ${siblingsOf(treeId, sql`own`, sql`position ${side} own.position`)}
    where own.tree_id = ${treeId} and own.id = ${id} order by siblings.position ${order} limit 1)`;
  const more = sql`, ${beside(sql`<`, sql`desc`)} as "previousId", ${beside(sql`>`, sql`asc`)} as "nextId",
    (select count(*)::int - 1 from (${branch("home")}) as branch) as "descendantCount",
    (select count(distinct item_id)::int from taggings
      where tree_id = ${treeId} and tag_id = any(array(${branch("all")}))) as "itemCount"`;
  const found = await selectTags<Omit<TagDetail, keyof Tag>>(scope, pickIds(eachId([id])), more);
  const [tag] = picked(found);
  if (!tag) throw tagNotFound();
  const row = present(found.find((other) => other.id === id));
  const { related, previousId, nextId, descendantCount, itemCount } = row;
  return { ...tag, ...pickFields(TAG_FIELDS, row), related, previousId, nextId, descendantCount, itemCount };
}

/** The tag that text names: by path, name, synonym or dotted path. */
export async function findTag(scope: Scope, text: string): Promise<Tag> {
  const found = await selectTags(scope, pickIds(hasKey(scope.treeId, keysIn(text))));
  const tree = treeOf(found);
  const [known, rival] = tagsKnownAs(tree, text);
  const id = (resolveText(tree, text) ?? (rival ? undefined : known))?.id;
  const tag = picked(found).find((candidate) => candidate.id === id);
  if (!tag) throw new Refusal("not_found", `No tag has the path, name or synonym ${quoted(text)}.`);
  return tag;
}
