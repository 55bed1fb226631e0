import { sql } from "drizzle-orm";
import type { TagRow } from "@/lib/model/rows";
import { Tree } from "@/lib/model/tags/tree";
import { LISTED, type Tag, treeView } from "@/lib/model/tags/views";
import { columnName, rows, type Scope } from "@/lib/server/db/connection";
import { parentsOf, walk } from "./graph";
import { eachId } from "./source";

const COLUMNS = sql.raw(
  ["id", "parentId", "position", "name", ...LISTED]
    .map((field) => `${columnName(field)} as "${field}"`)
    .join(", "),
);

/** All the tags inside one, in preorder. It reads every sibling of each, so Postgres need not number them. */
export async function readBranch({ db, treeId }: Scope, id: string): Promise<Tag[]> {
  const ofTree = sql`select ${COLUMNS} from tags where tree_id = ${treeId}`;
  // As one JSON value, which is read several times faster than the driver reads rows.
  const [found] = await rows<{ tags: TagRow[] | null; links: Tree["links"] | null }>(
    db,
    sql`with recursive branch as (
        ${ofTree} and parent_id = ${id}
        union all select child.* from branch, lateral (${ofTree} and parent_id = branch.id offset 0) as child
      )
      select
        (select json_agg(tag) from (
          table branch union all ${ofTree} and id = any(array(${walk(treeId, eachId([id]), parentsOf, "home")}))
        ) as tag) as tags,
        (select json_agg(json_build_object('tagId', tag_id, 'parentId', parent_id) order by parent_id) from links
          where tree_id = ${treeId} and tag_id in (select id from branch)) as links`,
  );
  const tree = Tree.of(found?.tags ?? [], found?.links ?? []);
  return treeView(tree, tree.get(id).id);
}
