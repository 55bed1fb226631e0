import { highest, increase, present } from "@/lib/model/collections";
import type { ItemCard } from "@/lib/model/items/card";
import { paced } from "@/lib/model/paced";
import { printQuery } from "@/lib/model/search/print";
import { allOf, type Query } from "@/lib/model/search/query";
import { termFor } from "@/lib/model/search/tag-terms";
import { Collection } from "@/lib/model/suggestions/collection";
import {
  type ItemLabel,
  SCORES,
  type Suggested,
  type Taggable,
  type TaggablePage,
} from "@/lib/model/suggestions/proposals";
import type { Asked } from "@/lib/model/suggestions/tag-signs";
import { scoredTags, tagsForItem } from "@/lib/model/suggestions/tagger";
import { tagTerm, TEXT_READ, wordsIn } from "@/lib/model/suggestions/terms";
import type { TagRef } from "@/lib/model/tags/views";
import { readTreeState } from "@/lib/server/changes/snapshot";
import type { Scope } from "@/lib/server/db/connection";
import { pageOfCards } from "@/lib/server/items/queries";
import { readDismissed } from "./dismissals";
import { type Model, withModel } from "./models";

const ITEMS_A_PAGE = 200;
/** From this score on, a tag's page offers an item. */
const PROBABLE = 0.3;

const labelOf = ({ id, title, url, createdAt }: ItemCard): ItemLabel => ({ id, title, url, createdAt });

export const suggestTagsFor = (scope: Scope, asked: Asked, most: number): Promise<(Suggested & TagRef)[]> =>
  withModel(scope, ({ collection, weights }) => {
    for (const id of asked.tagIds ?? []) collection.tree.get(id);
    return tagsForItem(collection, weights, asked, most).map((tag) => ({
      ...tag,
      path: collection.tree.path(tag.id),
    }));
  });

/** Those of the items that have a wanted suggestion which has not been dismissed. */
async function withSuggestions(
  scope: Scope,
  cards: readonly ItemCard[],
  tagsFor: (model: Model, card: ItemCard) => Suggested[],
): Promise<Taggable[]> {
  const isDismissed = await readDismissed(scope);
  return withModel(scope, async (model) => {
    const found: Taggable[] = [];
    for await (const card of paced(cards)) {
      const tags = tagsFor(model, card)
        .filter((tag) => !isDismissed("tagging", card.id, tag.id))
        .map((tag) => ({ ...tag }));
      if (tags.length > 0) found.push({ ...labelOf(card), tags });
    }
    return found;
  });
}

/** The untagged items that have a likely tag, among the next few. */
export async function untaggedPage(scope: Scope, cursor: string | undefined): Promise<TaggablePage> {
  const { revision } = await readTreeState(scope);
  const { cards, next } = await pageOfCards(
    scope,
    { q: "is:untagged", hideArchived: true, limit: ITEMS_A_PAGE, cursor },
    TEXT_READ,
  );
  return {
    revision,
    next,
    items: await withSuggestions(scope, cards, ({ collection, weights }, card) =>
      tagsForItem(collection, weights, card, 5).filter(({ score }) => score >= SCORES.likelyTag),
    ),
  };
}

/** A query for what a tag is called, and for the words that its items have and few others do. */
function queryLike({ tree, items }: Collection, tagId: string): string {
  const counts = new Map<string, number>();
  for (const { terms } of items.holding(tagTerm(tagId), 100))
    for (const term of terms) if (/^[\p{L}\p{N}]{3}/u.test(term)) increase(counts, term);
  const telling = new Map(
    [...counts].flatMap(([term, count]) => (count > 1 ? [[term, count ** 2 / items.count(term)]] : [])),
  );
  const { name, synonyms } = tree.get(tagId);
  const names = [name, ...synonyms.slice(0, 3)]
    .map((text) => wordsIn(text).slice(0, 4))
    .filter((words) => words.length > 0);
  const asQuery = (words: string[]): Query =>
    allOf(words.map((word) => ({ type: "text", text: word.slice(0, 40) })));
  return printQuery({
    type: "or",
    parts: [...names, ...highest(telling, 4).map(([term]) => [term])].map(asQuery),
  });
}

/** The items outside a tag's branch that probably belong to it, the likeliest first. */
export async function itemsForTag(scope: Scope, tagId: string): Promise<TaggablePage> {
  const { revision } = await readTreeState(scope);
  const q = await withModel(scope, ({ collection }) => {
    const { tree } = collection;
    const like = queryLike(collection, tagId);
    return like && `(${like}) -${printQuery(termFor(tree, tree.get(tagId)))}`;
  });
  const { cards } = q
    ? await pageOfCards(scope, { q, hideArchived: true, limit: ITEMS_A_PAGE / 2 }, TEXT_READ)
    : { cards: [] };
  const found = await withSuggestions(scope, cards, ({ collection, weights }, card) =>
    scoredTags(collection, weights, card).filter(({ id, score }) => id === tagId && score >= PROBABLE),
  );
  return {
    revision,
    next: null,
    items: found.sort((a, b) => present(b.tags[0]).score - present(a.tags[0]).score),
  };
}
