import { and, desc, eq, gt, lt, lte, not, or, type SQL } from "drizzle-orm";
import { addTo, idsOf, unique } from "@/lib/model/collections";
import { insert, withDefaults, type Edit } from "@/lib/model/edits";
import type { DeletedPage } from "@/lib/model/items/card";
import { nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { keyOfRow, type EntryRow, type ItemRow } from "@/lib/model/rows";
import { wordsOf } from "@/lib/model/search/words";
import { tagsCalled } from "@/lib/model/tags/lookup";
import { quoted } from "@/lib/model/words";
import type { Write } from "@/lib/server/changes/write";
import type { Scope } from "@/lib/server/db/connection";
import { changeParts, changes } from "@/lib/server/db/schema";
import { rowsLike, selectRows } from "@/lib/server/db/tables";
import { databaseSource } from "@/lib/server/tags/source";
import { lastName, takenRef } from "./obstacles";
import { makeRoomInLists } from "./places";

/** An item as it was when a change deleted it. */
interface Deleted {
  revision: number;
  at: string;
  item: ItemRow;
  tagIds: string[];
  entries: EntryRow[];
}

const PARTS_AT_ONCE = 20;

/** The parts of the changes that deleted items: the newest change first, and each change's in order. */
async function* deletingParts(
  { db, treeId }: Scope,
  only?: number,
): AsyncGenerator<{ revision: number; at: string; edits: Edit[] }> {
  const { revision, number, edits, held } = changeParts;
  for (let beyond: SQL | undefined; ;) {
    const parts = await db
      .select({ revision, number, edits, at: changes.at })
      .from(changes)
      .innerJoin(
        changeParts,
        and(eq(changeParts.treeId, changes.treeId), eq(revision, changes.revision), not(held)),
      )
      .where(
        and(
          eq(changes.treeId, treeId),
          changes.deletesItems.getSQL(),
          only ? eq(changes.revision, only) : undefined,
          beyond,
        ),
      )
      .orderBy(desc(changes.revision), number)
      .limit(PARTS_AT_ONCE);
    yield* parts;
    const last = parts[PARTS_AT_ONCE - 1];
    if (!last) return;
    beyond = and(
      lte(changes.revision, last.revision),
      or(lt(revision, last.revision), gt(number, last.number)),
    );
  }
}

/** The items that the history holds and the tree does not. A change records an item's tags and entries before it. */
async function* deletedItems(
  scope: Scope,
  wanted: (item: ItemRow) => boolean,
  only?: number,
): AsyncGenerator<Deleted> {
  const seen = new Set<string>();
  const [tagIds, entries] = [new Map<string, string[]>(), new Map<string, EntryRow[]>()];
  for await (const { revision, at, edits } of deletingParts(scope, only)) {
    const found: Deleted[] = [];
    for (const { table, before, after } of withDefaults(edits)) {
      if (after) continue;
      if (table === "taggings") addTo(tagIds, `${revision} ${before.itemId}`, before.tagId);
      if (table === "entries") addTo(entries, `${revision} ${before.itemId}`, before);
      if (table !== "items") continue;
      const key = `${revision} ${before.id}`;
      if (!seen.has(before.id) && wanted(before))
        found.push({
          revision,
          at,
          item: before,
          tagIds: tagIds.get(key) ?? [],
          entries: entries.get(key) ?? [],
        });
      seen.add(before.id);
      tagIds.delete(key);
      entries.delete(key);
    }
    if (found.length === 0) continue;
    const back = await rowsLike(
      scope,
      "items",
      found.map(({ item }) => item),
    );
    yield* found.filter(({ item }) => !back.has(item.id));
  }
}

/** The first of the deleted items that hold all of some words, the last deleted first. */
export async function findDeleted(scope: Scope, text: string, limit: number): Promise<DeletedPage> {
  const words = wordsOf(text).match(/ \S+/g) ?? [];
  function holdsWords({ title, url, body }: ItemRow): boolean {
    const own = words.length > 0 ? wordsOf(`${title} ${url ?? ""} ${body}`) : "";
    return words.every((word) => own.includes(word));
  }
  const items: DeletedPage["items"] = [];
  for await (const { revision, at, item, tagIds, entries } of deletedItems(scope, holdsWords)) {
    if (items.length === limit) return { items, more: true };
    const { id, title, url } = item;
    const excerpt = item.body.slice(0, 200).toWellFormed();
    items.push({
      id,
      title,
      url,
      excerpt,
      revision,
      at,
      tagIds,
      listIds: entries.map(({ listId }) => listId),
    });
  }
  return { items, more: false };
}

/** A tag that has gone since is stood in for by the one that has its name now, as after a merge. */
async function tagsToday(write: Write, ids: string[], since: number): Promise<string[]> {
  const stored = await rowsLike(
    write,
    "tags",
    ids.map((id) => ({ id })),
  );
  const found = [...stored.keys()];
  for (const id of ids.filter((id) => !stored.has(id))) {
    const name = await lastName(write, "tags", id, since);
    const [heir, rival] = tagsCalled(await databaseSource(write).lineageByKey([nameKey(name)]), name);
    if (heir && !rival) found.push(heir.id);
  }
  return unique(found);
}

/** Brings back one of the items that a change deleted, with those of its tags and list places that still exist. */
export async function restoreItem(write: Write, revision: number, id: string): Promise<void> {
  for await (const { item, tagIds, entries } of deletedItems(write, (item) => item.id === id, revision)) {
    const obstacle = await takenRef(write, [insert("items", item)]);
    if (obstacle)
      throw new Refusal("stale", `${quoted(item.title)} cannot be restored, because ${obstacle}.`);
    const lists = idsOf(await selectRows(write, "lists"));
    const places = entries.filter(({ listId }) => lists.includes(listId));
    await write.follow({
      summary: `Restored ${quoted(item.title)}`,
      edits: [
        insert("items", item),
        ...(await tagsToday(write, tagIds, revision)).map((tagId) =>
          insert("taggings", { itemId: id, tagId }),
        ),
        ...places.map((entry) => insert("entries", entry)),
      ],
    });
    const returned = new Set(places.map((entry) => keyOfRow("entries", entry)));
    return makeRoomInLists(
      write,
      places.map(({ listId }) => listId),
      returned,
    );
  }
  throw new Refusal("not_found", "That item is not among the deleted ones. It may be back already.");
}
