import { sql } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { CardPage, ListingPage } from "@/lib/model/items/card";
import { attempt, Refusal } from "@/lib/model/refusal";
import { parseIfValid } from "@/lib/model/search/parse";
import { printQuery } from "@/lib/model/search/print";
import { allOf, termsOf, withReplaced, type Term } from "@/lib/model/search/query";
import { nearestSpelling, oneSlipFrom } from "@/lib/model/search/spelling";
import { keysOfTerm, tagsOfTerm } from "@/lib/model/search/tag-terms";
import { wordsOf } from "@/lib/model/search/words";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { rows, type Scope } from "@/lib/server/db/connection";
import { databaseSource } from "@/lib/server/tags/source";
import { lexeme } from "./has-text";
import { pageOfCards, type Listing } from "./queries";

const MOST_CORRECTED = 4;
const SAMPLE = 60;

/** The names and synonyms that are about as long as a word. */
async function tagNames({ db, treeId }: Scope, word: string): Promise<string[]> {
  const found = await rows<{ name: string }>(
    db,
    sql`select name from (select unnest(synonyms || name) from tags where tree_id = ${treeId}) as called(name)
      where abs(length(name) - ${word.length}) <= 2`,
  );
  return found.map(({ name }) => name);
}

/** The words of some items that hold a word one slip away, or one that starts as this does. */
async function itemWords({ db, treeId }: Scope, word: string): Promise<string[]> {
  const folded = wordsOf(word).slice(1);
  const lookups = [
    unique(oneSlipFrom(folded).map(lexeme)).join(" | "),
    `${lexeme([...folded].slice(0, 4).join(""))}:*`,
  ];
  const samples = lookups.map(
    (lookup) => sql`(select title_words || left(url_words, 500) || left(body_words, 20000) as words
      from items where tree_id = ${treeId} and word_starts @@ ${lookup}::tsquery limit ${SAMPLE})`,
  );
  return (await rows<{ words: string }>(db, sql.join(samples, sql` union all `))).flatMap(({ words }) =>
    words.split(" "),
  );
}

const findsAny = async (scope: Scope, filter: ItemFilter): Promise<boolean> => {
  const page = await attempt(() =>
    pageOfCards(scope, { ...filter, sort: "newest", limit: 1, cursor: undefined }, 1),
  );
  return !(page instanceof Refusal) && page.cards.length > 0;
};

/** A term spelled as the tree has it, if the tree lacks it as it is. */
async function respelled(scope: Scope, term: Term, { match }: ItemFilter): Promise<Term | undefined> {
  if (term.type === "tag") {
    if (tagsOfTerm(await databaseSource(scope).lineageByKey(keysOfTerm(term)), term).length > 0)
      return undefined;
    const path = await Promise.all(
      term.path.map(async (name) => nearestSpelling(name, await tagNames(scope, name)) ?? name),
    );
    return { ...term, path };
  }
  if (
    term.type !== "text" ||
    !/^[\p{L}\p{M}]{4,30}$/u.test(term.text) ||
    (await findsAny(scope, { q: printQuery(term), match }))
  )
    return undefined;
  const names = match === "broad" ? await tagNames(scope, term.text) : [];
  const text = nearestSpelling(term.text, [...names, ...(await itemWords(scope, term.text))]);
  return text === undefined ? undefined : { ...term, text };
}

async function didYouMean(scope: Scope, filter: ItemFilter): Promise<string | undefined> {
  const { q = "" } = filter;
  const terms = termsOf(parseIfValid(q) ?? allOf([])).filter(({ type }) => type !== "field");
  const replacements = [];
  for (const term of terms.slice(0, MOST_CORRECTED)) {
    const better = await respelled(scope, term, filter);
    if (better) replacements.push({ span: term.span, text: printQuery(better) });
  }
  const corrected = withReplaced(q, replacements);
  return corrected !== q && (await findsAny(scope, { ...filter, q: corrected })) ? corrected : undefined;
}

/** A page of items. One that is empty, or is refused for a tag that does not exist, offers a near spelling. */
export async function searchItems(
  scope: Scope,
  listing: Listing,
  excerpt?: number,
): Promise<CardPage & { didYouMean?: string | undefined }> {
  const page = await attempt(() => pageOfCards(scope, listing, excerpt));
  if (page instanceof Refusal) {
    const better = page.hints.span && (await didYouMean(scope, listing));
    throw better ? new Refusal(page.code, page.message, { ...page.hints, didYouMean: better }) : page;
  }
  return page.cards.length > 0 || listing.cursor
    ? page
    : { ...page, didYouMean: await didYouMean(scope, listing) };
}

const EXCERPT = 1500;

export const listingPage = async (scope: Scope, listing: Listing): Promise<ListingPage> => ({
  revision: (await readTreeState(scope)).revision,
  ...(await searchItems(scope, listing, EXCERPT)),
});
