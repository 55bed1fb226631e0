import { and, asc, desc, eq, gt, isNotNull } from "drizzle-orm";
import { idsOf, present, unique } from "@/lib/model/collections";
import type { ItemCard } from "@/lib/model/items/card";
import type { Scope } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
import { getCard, getCards, itemNotFound, savedAt } from "@/lib/server/items/queries";
import { matchingClientQuery } from "./query";
import { wordsForTags } from "./tag-words";

/** An item that has an address, with its tags as words. */
export type Bookmark = ItemCard & { url: string; words: string[] };

async function withWords(scope: Scope, cards: readonly ItemCard[]): Promise<Bookmark[]> {
  const words = await wordsForTags(scope, unique(cards.flatMap(({ tagIds }) => tagIds)));
  return cards.map((card) => ({
    ...card,
    url: present(card.url),
    words: card.tagIds.map((id) => present(words.get(id))).sort(),
  }));
}

export async function getBookmark(scope: Scope, id: string): Promise<Bookmark> {
  const card = await getCard(scope, id);
  if (card.url === null) throw itemNotFound();
  return present((await withWords(scope, [card]))[0]);
}

export async function bookmarkAt(scope: Scope, url: string): Promise<Bookmark | undefined> {
  const saved = await savedAt(scope, url);
  return saved?.exact ? getBookmark(scope, saved.card.id) : undefined;
}

const SORT_KEYS = { added: items.createdAt, modified: items.updatedAt, title: items.titleKey };

export interface BookmarkListing {
  q: string;
  archived: boolean;
  unread: boolean | undefined;
  addedSince: string | undefined;
  modifiedSince: string | undefined;
  sort: string;
  limit: number;
  offset: number;
}

export async function listBookmarks(
  scope: Scope,
  listing: BookmarkListing,
): Promise<{ count: number; bookmarks: Bookmark[] }> {
  const { unread, addedSince, modifiedSince } = listing;
  const where = and(
    eq(items.treeId, scope.treeId),
    await matchingClientQuery(scope, listing.q),
    isNotNull(items.url),
    eq(items.archived, listing.archived),
    unread === undefined ? undefined : eq(items.unread, unread),
    addedSince ? gt(items.createdAt, addedSince) : undefined,
    modifiedSince ? gt(items.updatedAt, modifiedSince) : undefined,
  );
  const [, key = "added", direction] = /^(added|modified|title)_(asc|desc)$/.exec(listing.sort) ?? [];
  const order = direction === "asc" ? asc : desc;
  const page = await scope.db
    .select({ id: items.id })
    .from(items)
    .where(where)
    .orderBy(order(SORT_KEYS[key as keyof typeof SORT_KEYS]), order(items.id))
    .limit(listing.limit)
    .offset(listing.offset);
  return {
    count: await scope.db.$count(items, where),
    bookmarks: await withWords(scope, await getCards(scope, idsOf(page))),
  };
}
