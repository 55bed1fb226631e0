import { sql } from "drizzle-orm";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import type { TagRow } from "@/lib/model/rows";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { Tree } from "@/lib/model/tags/tree";
import { LISTED, type Tag, tagView, treeView } from "@/lib/model/tags/views";
import { columnName, identifiers, preparing, rows, type Scope } from "@/lib/server/db/connection";
import { parentsOf, walk } from "./graph";
import { siblingsOf } from "./select";

const FIELDS = ["id", "parentId", "position", "name", ...LISTED] as const;
const BLANK: Partial<TagRow> = BLANK_TAG;

/** Most tags have no synonyms, and a null is quicker to write and to read than an empty list. */
const valueOf = (field: keyof TagRow): string =>
  Array.isArray(BLANK[field]) ? `nullif(${columnName(field)}, '{}')` : columnName(field);

/** One JSON array for each field, which is written and read several times faster than rows are. */
const ARRAYS = sql.raw(FIELDS.map((field) => `json_agg(${valueOf(field)}) as "${field}"`).join(", "));

type Arrays = Record<(typeof FIELDS)[number], unknown[] | null>;

function rowsOf(arrays: Arrays): TagRow[] {
  const found = (arrays.id ?? []).map((): Record<string, unknown> => ({}));
  for (const field of FIELDS) {
    const [values, blank] = [arrays[field] ?? [], BLANK[field] ?? null];
    found.forEach((row, at) => (row[field] = values[at] ?? blank));
  }
  return found as unknown as TagRow[];
}

/**
 * A branch with its root, or else the whole tree, in preorder and as far as `levels`. Postgres counts the place of the
 * root alone, since every sibling of each other tag is read.
 */
export async function readBranch(
  { db, treeId }: Scope,
  rootId: string | undefined,
  levels: number = LIMITS.levels,
): Promise<Tag[]> {
  const ofTree = sql`from tags where tree_id = ${treeId}`;
  const top = sql`${ofTree} and ${rootId ? sql`id = ${rootId}` : sql`parent_id is null`}`;
  const root = sql`(select * ${ofTree} and id = ${rootId ?? null}) as root`;
  const above = walk(treeId, sql`select parent_id from ${root}`, parentsOf, "home");
  // A whole level is one scan of the index, where a scan for each tag would cost four times as much.
  const found = await rows<Arrays & { links: Tree["links"] | null; place: number }>(
    preparing(db),
    sql`with recursive levels as (
        select 1 as level, array_agg(id) as ids, ${ARRAYS} ${top}
        union all select level + 1, next.*
        from levels, lateral (select array_agg(id), ${ARRAYS} ${ofTree} and parent_id = any(ids)) as next
        where ids is not null and level < ${Math.min(levels, LIMITS.levels)}
      )
      select ${identifiers(FIELDS)},
        (select json_agg(json_build_object('tagId', tag_id, 'parentId', parent_id) order by parent_id) from links
          where tree_id = ${treeId} and tag_id = any(ids)) as links,
        (select count(*)::int + 1 from ${root}, lateral ${siblingsOf(treeId, sql`root`, sql`position < root.position`)}) as place
      from (table levels union all select 0, null, ${ARRAYS} ${ofTree} and id = any(array(${above}))) as level`,
  );
  const { place } = present(found[0]);
  const tree = Tree.of(
    found.flatMap(rowsOf),
    found.flatMap(({ links }) => links ?? []),
  );
  return rootId ? [tagView(tree, tree.get(rootId), place), ...treeView(tree, rootId)] : treeView(tree);
}
