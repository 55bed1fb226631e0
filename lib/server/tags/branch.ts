import { sql } from "drizzle-orm";
import type { TagRow } from "@/lib/model/rows";
import { Tree } from "@/lib/model/tags/tree";
import { LISTED, type Tag, treeView } from "@/lib/model/tags/views";
import { columnName, rows, type Scope } from "@/lib/server/db/connection";
import { parentsOf, walk } from "./graph";
import { eachId } from "./source";

const FIELDS = ["id", "parentId", "position", "name", ...LISTED] as const;
const COLUMNS = sql.raw(FIELDS.map(columnName).join(", "));
/** One JSON array for each field, which is written and read several times faster than rows are. */
const ARRAYS = sql.raw(FIELDS.map((field) => `json_agg(${columnName(field)}) as "${field}"`).join(", "));

type Arrays = Record<(typeof FIELDS)[number], unknown[] | null>;

const rowsOf = (arrays: Arrays): TagRow[] =>
  (arrays.id ?? []).map((_, at) => {
    const row: Record<string, unknown> = {};
    for (const field of FIELDS) row[field] = arrays[field]?.[at];
    return row as unknown as TagRow;
  });

/** All the tags inside one, in preorder. It reads every sibling of each, so Postgres need not number them. */
export async function readBranch({ db, treeId }: Scope, id: string): Promise<Tag[]> {
  const ofTree = sql`from tags where tree_id = ${treeId}`;
  // A whole level is one scan of the index, where a scan for each tag would cost four times as much.
  const [found] = await rows<Arrays & { links: Tree["links"] | null }>(
    db,
    sql`with recursive levels(ids) as (
        select array[${id}::uuid]
        union all select array(select id ${ofTree} and parent_id = any(ids)) from levels where ids <> '{}'
      ), branch as (
        select child.* from levels, lateral (select ${COLUMNS} ${ofTree} and parent_id = any(ids) offset 0) as child
      )
      select ${ARRAYS},
        (select json_agg(json_build_object('tagId', tag_id, 'parentId', parent_id) order by parent_id) from links
          where tree_id = ${treeId} and tag_id in (select id from branch)) as links
      from (
        table branch
        union all select ${COLUMNS} ${ofTree} and id = any(array(${walk(treeId, eachId([id]), parentsOf, "home")}))
      ) as tag`,
  );
  const tree = Tree.of(found ? rowsOf(found) : [], found?.links ?? []);
  return treeView(tree, tree.get(id).id);
}
