import { and, eq, getTableColumns, sql, type SQL } from "drizzle-orm";
import { idsOf, present } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import { canonicalAddress, nearAddress } from "@/lib/model/items/address";
import type { CardPage, ItemCard, ItemSort, SavedAt } from "@/lib/model/items/card";
import { cleanItemKind, cleanRef } from "@/lib/model/items/fields";
import type { Item } from "@/lib/model/items/views";
import { Refusal } from "@/lib/model/refusal";
import type { ItemRow } from "@/lib/model/rows";
import type { TagRef } from "@/lib/model/tags/views";
import { type Scope, uuids } from "@/lib/server/db/connection";
import { nearKey } from "@/lib/server/db/derived";
import { entries, items } from "@/lib/server/db/schema";
import { rowColumns } from "@/lib/server/db/tables";
import { databaseSource } from "@/lib/server/tags/source";
import { searching } from "./filter";
import { cursorAt, pagingOf } from "./paging";

export const itemNotFound = (): Refusal =>
  new Refusal("not_found", "That item does not exist. It may have been deleted.");

export interface Listing extends ItemFilter {
  sort?: ItemSort;
  limit?: number;
  cursor?: string;
}

/** An item's columns as people see it: what was fetched stands in for what they left empty. */
const shownColumns = () => ({
  ...(rowColumns("items") as Pick<typeof items, keyof ItemRow>),
  title: sql<string>`coalesce(${items.pageTitle}, ${items.title})`,
  body: sql<string>`coalesce(${items.pageDescription}, ${items.body})`,
});

function cardColumns(excerpt: number | undefined) {
  const { body, ...shown } = shownColumns();
  const ofItem = sql`tree_id = items.tree_id and item_id = items.id`;
  return {
    ...shown,
    dead: items.dead,
    icon: sql<boolean>`exists (select from icons where tree_id = items.tree_id and host = items.host)`,
    body: excerpt ? sql<string>`left(${body}, ${excerpt})` : sql<string>`${body}`,
    cut: excerpt ? sql<boolean>`substr(${body}, ${excerpt + 1}, 1) <> ''` : sql<boolean>`false`,
    tagIds: sql<string[]>`array(select tag_id from taggings where ${ofItem})`,
    listIds: sql<string[]>`array(select list_id from entries where ${ofItem})`,
  };
}

/** One page of items. With `excerpt`, bodies are cut to that many characters. */
export async function pageOfCards(scope: Scope, listing: Listing, excerpt?: number): Promise<CardPage> {
  const { list, limit = 50, sort = list ? "list" : "newest" } = listing;
  if (sort === "list" && !list)
    throw new Refusal("invalid", "Only a list has an order of its own. Give `list` too.");
  const search = await searching(scope, listing, sort === "relevance" ? undefined : limit);
  const { key, keyText, orderBy, after } = pagingOf(sort, listing.cursor, search.score);
  const where = and(search.where, after);

  const from = scope.db
    .select({ ...getTableColumns(items), key })
    .from(items)
    .$dynamic();
  const source =
    list && sort === "list"
      ? from.innerJoin(
          entries,
          and(eq(entries.treeId, items.treeId), eq(entries.itemId, items.id), eq(entries.listId, list)),
        )
      : from;
  // The page is picked first, or Postgres would make a card of every match before it sorts them.
  const page = source
    .where(where)
    .orderBy(orderBy)
    .limit(limit + 1)
    .as("items");
  const found = await scope.db
    .select({ card: cardColumns(excerpt), key: sql<string>`${keyText}` })
    .from(page)
    .orderBy(orderBy);
  const last = found.length > limit ? found[limit - 1] : undefined;
  return {
    cards: found.slice(0, limit).map(({ card }) => card),
    next: last ? cursorAt(sort, last.key, last.card.id) : null,
  };
}

/** The oldest first. */
const findCards = ({ db, treeId }: Scope, where: SQL | undefined): Promise<ItemCard[]> =>
  db
    .select(cardColumns(undefined))
    .from(items)
    .where(and(eq(items.treeId, treeId), where))
    .orderBy(items.createdAt);

export const findCard = async (scope: Scope, where: SQL | undefined): Promise<ItemCard | undefined> =>
  (await findCards(scope, where))[0];

/** In the order of the ids, all of which must exist. */
export async function getCards(scope: Scope, ids: readonly string[]): Promise<ItemCard[]> {
  const cards = new Map(
    (await findCards(scope, sql`id = any(${uuids(ids)})`)).map((card) => [card.id, card]),
  );
  return ids.map((id) => present(cards.get(id)));
}

export async function getCard(scope: Scope, id: string): Promise<ItemCard> {
  const card = await findCard(scope, eq(items.id, id));
  if (!card) throw itemNotFound();
  return card;
}

/** The id of the item that stands for another system's record. */
export async function findRecord(
  scope: Scope,
  { kind, ref }: { kind: string; ref: string },
): Promise<string | undefined> {
  return (await findCard(scope, and(eq(items.kind, cleanItemKind(kind)), eq(items.ref, cleanRef(ref)))))?.id;
}

/** The oldest item at an address or, failing that, at one very like it. */
export async function savedAt(scope: Scope, url: string): Promise<SavedAt | null> {
  const near = await scope.db
    .select({ id: items.id, url: items.url })
    .from(items)
    .where(and(eq(items.treeId, scope.treeId), eq(items.nearKey, nearKey(url))))
    .orderBy(items.createdAt);
  const like = (keyOf: (url: string) => string) =>
    near.find((item) => keyOf(present(item.url)) === keyOf(url));
  const exact = like(canonicalAddress);
  const found = exact ?? like(nearAddress);
  return found ? { card: await getCard(scope, found.id), exact: exact !== undefined } : null;
}

/** Adds paths and implied tags, in one query for all the cards. */
export async function asItems(scope: Scope, cards: readonly ItemCard[]): Promise<Item[]> {
  const tree = await databaseSource(scope).lineage(cards.flatMap((card) => card.tagIds));
  const refs = (ids: Iterable<string>): TagRef[] =>
    idsOf(tree.inTreeOrder(ids)).map((id) => ({ id, path: tree.path(id) }));
  return cards.map(({ tagIds, listIds, cut, dead, icon, ...item }) => ({
    ...item,
    tags: refs(tagIds),
    implied: refs([...tree.above(tagIds)].filter((id) => !tagIds.includes(id))),
  }));
}

export const getItem = async (scope: Scope, id: string): Promise<Item> =>
  present((await asItems(scope, [await getCard(scope, id)]))[0]);
