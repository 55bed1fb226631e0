import { sql, type SQL } from "drizzle-orm";
import type { OutlineHead } from "@/lib/formats/outline/item-writer";
import type { Outline } from "@/lib/formats/outline/outline";
import { groupBy, idsOf } from "@/lib/model/collections";
import type { WriteFormat } from "@/lib/model/files/formats";
import { byPosition } from "@/lib/model/order";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";
import { batchesOf, type Scope, uuids } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { getCards } from "@/lib/server/items/queries";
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

/** Few, since each can have a text of 1 MB. */
const AT_ONCE = 500;

/** Selects the ids of the items in the order of the file: the oldest first and, for bookmarks, by the first of their tags. */
function itemIds({ treeId }: Scope, format: WriteFormat, tagIds: string[], isBranch: boolean): SQL {
  if (!isBranch && format !== "bookmarks")
    return sql`select id from items where tree_id = ${treeId} order by created_at, id`;
  return sql`select id from items ${isBranch ? undefined : sql`left`} join (
      select item_id as id, min(place) as folder from taggings join unnest(${uuids(tagIds)}) with ordinality as tag(tag_id, place) using (tag_id)
      where tree_id = ${treeId} group by item_id
    ) as placed using (id)
    where tree_id = ${treeId} order by ${format === "bookmarks" ? sql`folder nulls first,` : undefined} created_at, id`;
}

/** The text of the whole tree, or of one branch with the items tagged in it. The scope must be one snapshot of the database. */
export async function* exportText(
  scope: Scope,
  format: WriteFormat,
  rootId?: string,
): AsyncGenerator<string> {
  const tree = await readTree(scope);
  const tags = rootId ? [tree.get(rootId), ...tree.descendants(rootId)] : tree.descendants(null);
  const [outline, tagsAt] = [outlineOfTags(tree, tags), indexer(tags)];
  const { WRITERS, inChunks } = await import("@/lib/formats/write");
  const writer = WRITERS[format](
    rootId || format !== "json"
      ? { ...outline, lists: [], tags: outline.tags.map((tag) => ({ ...tag, origins: [] })) }
      : { ...outline, ...(await readRest(scope, tagsAt)) },
  );

  yield* inChunks(writer.start());
  if (WITH_ITEMS.includes(format)) {
    for await (const batch of batchesOf<{ id: string }>(
      scope.db,
      itemIds(scope, format, idsOf(tags), rootId !== undefined),
      AT_ONCE,
    )) {
      const cards = await getCards(scope, idsOf(batch));
      yield* inChunks(
        ...cards.map((card) =>
          writer.item({ ...card, tags: tagsAt(card.tagIds).sort((a, b) => a - b), tagTexts: [] }),
        ),
      );
    }
  }
  yield* inChunks(writer.end());
}

/** What only Tagtree's own format holds. */
async function readRest(
  scope: Scope,
  tagsAt: ReturnType<typeof indexer>,
): Promise<Pick<OutlineHead, "lists" | "searches" | "adoptions">> {
  const entries = groupBy((await selectRows(scope, "entries")).sort(byPosition), (entry) => entry.listId);
  return {
    lists: (await listRows(scope)).map(({ id, name, addAt }) => ({
      id,
      name,
      addAt,
      itemIds: entries.get(id)?.map(({ itemId }) => itemId) ?? [],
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
