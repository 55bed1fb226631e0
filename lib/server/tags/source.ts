import { sql, type SQL } from "drizzle-orm";
import { idsOf } from "@/lib/model/collections";
import { byPosition } from "@/lib/model/order";
import type { TagRow } from "@/lib/model/rows";
import type { TagSource } from "@/lib/model/tags/tag-source";
import { Tree } from "@/lib/model/tags/tree";
import { columnName, rows, texts, uuids, type Scope } from "@/lib/server/db/connection";
import { scanSequence } from "@/lib/server/db/scan";
import { tags } from "@/lib/server/db/schema";
import { rowColumns, selectRows } from "@/lib/server/db/tables";
import { childrenOf, parentsOf, walk, walkWithDistance } from "./graph";

const isChildOf = (parentId: string | null): SQL =>
  parentId === null ? sql`parent_id is null` : sql`parent_id = ${parentId}`;

export const eachId = (ids: readonly string[]): SQL => sql`select unnest(${uuids(ids)})`;

/** Selects the ids of the tags that have one of these keys as a name, a synonym, a code or a label. */
export const hasKey = (treeId: string, keys: readonly string[]): SQL => sql`
  select id from tags where tree_id = ${treeId} and name_key = any(${texts(keys)})
  union select id from tags where tree_id = ${treeId} and synonym_keys && ${texts(keys)} and synonym_keys <> '{}'
  union select id from tags where tree_id = ${treeId} and code_key = any(${texts(keys)})
  union select id from tags where tree_id = ${treeId} and label_keys && ${texts(keys)} and label_keys <> '{}'`;

export type LinkedTagRow = TagRow & { alsoUnder: string[] };

/** The columns of a `LinkedTagRow`, from the table `tags`. */
export const linkedTagColumns = sql`
  ${sql.raw(
    Object.keys(rowColumns("tags"))
      .map((field) => `tags.${columnName(field)} as "${field}"`)
      .join(", "),
  )},
  array(select parent_id from links where tree_id = tags.tree_id and tag_id = tags.id order by parent_id) as "alsoUnder"`;

export const treeOf = (found: readonly LinkedTagRow[]): Tree =>
  Tree.of(
    found.map(({ alsoUnder, ...tag }) => tag),
    found.flatMap((tag) => tag.alsoUnder.map((parentId) => ({ tagId: tag.id, parentId }))),
  );

export const readTree = async (scope: Scope): Promise<Tree> =>
  Tree.of(await selectRows(scope, "tags"), await selectRows(scope, "links"));

/** The tags whose ids `seeds` selects, with all above them. */
export const lineageOf = async ({ db, treeId }: Scope, seeds: SQL): Promise<Tree> =>
  treeOf(
    await rows<LinkedTagRow>(
      db,
      sql`select ${linkedTagColumns} from tags where tree_id = ${treeId} and id = any(array(${walk(treeId, seeds, parentsOf, "all")}))`,
    ),
  );

export function databaseSource(scope: Scope): TagSource {
  const { db, treeId } = scope;
  const ofTree = sql`tree_id = ${treeId}`;

  return {
    lineage: (ids) => lineageOf(scope, eachId(ids)),
    lineageByKey: (keys) => lineageOf(scope, hasKey(treeId, keys)),

    async children(parentIds) {
      const under = sql`parent_id = any(${uuids(parentIds.filter((id) => id !== null))})`;
      const found = await selectRows(
        scope,
        "tags",
        parentIds.includes(null) ? sql`(${under} or parent_id is null)` : under,
      );
      return found.sort(byPosition);
    },

    childrenNamed(parentId, keys) {
      // A probe for each name. Asked for them all at once, Postgres may read every sibling instead.
      const ids = sql`select (select id from tags where ${ofTree} and name_key = wanted and ${isChildOf(parentId)})
        from unnest(${texts(keys)}) as wanted`;
      return selectRows(scope, "tags", sql`id = any(array(${ids}))`);
    },

    scanChildren: (parentId, scan) => scanSequence(db, tags, sql`${ofTree} and ${isChildOf(parentId)}`, scan),

    async withSubTags(ids) {
      if (ids.length === 0) return [];
      const probe = childrenOf(treeId, sql`asked.id`, "all");
      return idsOf(
        await rows<{ id: string }>(
          db,
          sql`select id from (${eachId(ids)}) as asked(id) where exists (select from ${probe})`,
        ),
      );
    },

    descendants(ids) {
      const children = sql`select id from tags where ${ofTree} and parent_id = any(${uuids(ids)})`;
      return selectRows(scope, "tags", sql`id = any(array(${walk(treeId, children, childrenOf, "home")}))`);
    },

    async height(ids) {
      const branches = walkWithDistance(treeId, eachId(ids), childrenOf, "home");
      const [row] = await rows<{ height: number }>(
        db,
        sql`select max(distance) + 1 as height from (${branches}) as branches`,
      );
      return row?.height ?? 0;
    },

    links: (ids) =>
      selectRows(scope, "links", sql`(tag_id = any(${uuids(ids)}) or parent_id = any(${uuids(ids)}))`),
  };
}
