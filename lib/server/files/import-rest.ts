import type { ItemList, Outline } from "@/lib/formats/outline/outline";
import { groupBy, present, unique } from "@/lib/model/collections";
import { insert, type Edit } from "@/lib/model/edits";
import { nameKey } from "@/lib/model/names";
import { byPosition, keysBetween } from "@/lib/model/order";
import { newId } from "@/lib/model/rows";
import type { Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { listRows } from "@/lib/server/lists/queries";

// What only Tagtree's own export carries. Lists and searches match by name, and the tree's own stay as they are.

const keyOfName = ({ name }: { name: string }): string => nameKey(name);

export async function importLists(
  scope: Scope,
  { lists }: Outline<ItemList>,
  /** What each of the outline's items became. */
  items: Iterable<{ id: string }>,
): Promise<Edit[]> {
  if (lists.length === 0) return [];
  const itemIds = new Map(lists.flatMap((list) => list.items.map((index) => [index, ""])));
  let next = 0;
  for (const { id } of items) if (itemIds.has(next++)) itemIds.set(next - 1, id);
  const own = await listRows(scope);
  const byName = new Map(own.map((list) => [keyOfName(list), list.id]));
  const entriesOf = groupBy(await selectRows(scope, "entries"), (entry) => entry.listId);
  const positions = keysBetween(own.at(-1), undefined, lists.length);

  return [...groupBy(lists, keyOfName)].flatMap(([key, namesakes], index) => {
    const { id, name, addAt } = present(namesakes[0]);
    const listId = byName.get(key) ?? (id && !own.some((list) => list.id === id) ? id : newId());
    const entries = (entriesOf.get(listId) ?? []).sort(byPosition);
    const held = new Set(entries.map((entry) => entry.itemId));
    const wanted = namesakes.flatMap((list) => list.items.map((item) => present(itemIds.get(item))));
    const added = unique(wanted).filter((itemId) => !held.has(itemId));
    const keys = keysBetween(entries.at(-1), undefined, added.length);
    return [
      ...(byName.has(key)
        ? []
        : [insert("lists", { id: listId, name, addAt, position: present(positions[index]) })]),
      ...added.map((itemId, at) => insert("entries", { listId, itemId, position: present(keys[at]) })),
    ];
  });
}

export async function importSearches(scope: Scope, { searches }: Outline<ItemList>): Promise<Edit[]> {
  if (searches.length === 0) return [];
  const taken = new Set((await selectRows(scope, "searches")).map(keyOfName));
  return unique(searches, keyOfName)
    .filter((search) => !taken.has(keyOfName(search)))
    .map((search) => insert("searches", { id: newId(), ...search, match: search.match ?? "words" }));
}

export async function importAdoptions(
  scope: Scope,
  { adoptions }: Outline<ItemList>,
  tagIds: readonly string[],
  top: string | null,
): Promise<Edit[]> {
  if (!adoptions?.length) return [];
  const followed = new Set((await selectRows(scope, "adoptions")).map(({ id }) => id));
  return unique(adoptions, ({ id }) => id)
    .filter(({ id }) => !followed.has(id))
    .map(({ id, version, language = null, branches }) =>
      insert("adoptions", {
        id,
        version,
        language,
        branches: branches.map(({ rootId, parent }) => ({
          rootId,
          parentId: parent === null ? top : present(tagIds[parent]),
        })),
      }),
    );
}
