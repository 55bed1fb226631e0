import { sql } from "drizzle-orm";
import type { Outline } from "@/lib/formats/outline/outline";
import { groupBy, idsOf } from "@/lib/model/collections";
import type { WriteFormat } from "@/lib/model/files/formats";
import { byPosition, compareKeys } from "@/lib/model/order";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";
import { type Scope, uuids } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { shownItems } from "@/lib/server/items/queries";
import { getSearches, listRows } from "@/lib/server/lists/queries";
import { readTree } from "@/lib/server/tags/source";

const WITH_ITEMS: readonly WriteFormat[] = ["json", "bookmarks", "items"];

/** Turns ids into indexes of these rows, and leaves out those that are not among them. */
function indexer(rows: readonly { id: string }[]): (ids: readonly (string | null)[]) => number[] {
  const indexes = new Map<string | null, number>(rows.map(({ id }, index) => [id, index]));
  return (ids) => ids.flatMap((id) => indexes.get(id) ?? []);
}

/** Some tags of a tree, each after its parent. */
export function outlineOfTags(tree: Tree, rows: readonly TagRow[]): Outline {
  const tagsAt = indexer(rows);
  const tags = rows.map(({ parentId, position, ...tag }) => ({
    ...tag,
    parent: tagsAt([parentId])[0] ?? null,
    alsoUnder: tagsAt(tree.alsoUnder(tag.id)).sort((a, b) => a - b),
    related: tagsAt(tag.related),
  }));
  return { tags, items: [], lists: [], searches: [], warnings: [], leftOut: [] };
}

/** The whole tree, or one branch with the items tagged in it. The scope must be one snapshot of the database. */
export async function readForExport(scope: Scope, format: WriteFormat, rootId?: string): Promise<Outline> {
  const tree = await readTree(scope);
  const tags = rootId ? [tree.get(rootId), ...tree.descendants(rootId)] : tree.descendants(null);
  const outline = outlineOfTags(tree, tags);
  if (!WITH_ITEMS.includes(format)) return outline;

  const tagsAt = indexer(tags);
  const inBranch = rootId ? sql`tag_id = any(${uuids(idsOf(tags))})` : undefined;
  const taggings = groupBy(await selectRows(scope, "taggings", inBranch), (tagging) => tagging.itemId);
  const items = (await shownItems(scope, inBranch && sql`id = any(${uuids([...taggings.keys()])})`))
    .map((item) => {
      const chosen = tagsAt(taggings.get(item.id)?.map(({ tagId }) => tagId) ?? []);
      return { ...item, tags: chosen.sort((a, b) => a - b), tagTexts: [] };
    })
    .sort((a, b) => compareKeys(a.createdAt, b.createdAt) || compareKeys(a.id, b.id));
  if (rootId) return { ...outline, tags: outline.tags.map((tag) => ({ ...tag, origins: [] })), items };

  const itemsAt = indexer(items);
  const entries = groupBy((await selectRows(scope, "entries")).sort(byPosition), (entry) => entry.listId);
  return {
    ...outline,
    items,
    lists: (await listRows(scope)).map(({ id, name, addAt }) => ({
      id,
      name,
      addAt,
      items: itemsAt(entries.get(id)?.map(({ itemId }) => itemId) ?? []),
    })),
    searches: await getSearches(scope),
    adoptions: (await selectRows(scope, "adoptions")).map(({ id, version, language, branches }) => ({
      id,
      version,
      language,
      branches: branches.map(({ rootId, parentId }) => ({ rootId, parent: tagsAt([parentId])[0] ?? null })),
    })),
  };
}
