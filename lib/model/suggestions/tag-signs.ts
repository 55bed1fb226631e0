import { groupBy, highest, increase, present, sum } from "@/lib/model/collections";
import { Collection, type KnownItem, namedIn, namedWithin, nameTerm } from "./collection";
import {
  type ItemText,
  type ItemWords,
  tagTerm,
  termsOfItem,
  termsOfWords,
  wordsIn,
  wordsOfItem,
} from "./terms";
import { TAG_WEIGHTS, type TagSigns } from "./tag-weights";
import { probability } from "./weights";

// Works out what speaks for giving an item a tag.

export interface Candidate {
  id: string;
  signs: TagSigns;
  /** The name or synonym that stands in the item. */
  named?: string;
  similar?: KnownItem;
  telling?: string;
}

export interface Asked extends ItemText {
  /** Of a saved item, which must not count as its own example. */
  id?: string | undefined;
  tagIds?: readonly string[] | undefined;
}

const NO_SIGNS = Object.fromEntries(Object.keys(TAG_WEIGHTS).map((name) => [name, 0])) as TagSigns;
const NEIGHBOURS = 50;
const SAMPLE = 60;

/** How many candidates the rough signs leave for the dear ones. */
const KEPT = 60;

type CandidateOf = (id: string) => Candidate;

/** Halves with every 300 items that have come since. */
const freshness = ({ learned }: Collection, { number }: KnownItem): number =>
  0.5 ** ((learned - number) / 300);

/** Of an item with very many tags, each says little. */
const focusOf = ({ tagIds }: KnownItem): number => Math.min(12 / tagIds.length, 1);

function fromNeighbours(collection: Collection, terms: string[], asked: Asked, candidate: CandidateOf): void {
  const nearest = collection.items.nearest(terms, NEIGHBOURS, asked.id);
  const total = sum(nearest.map(([, similarity]) => similarity ** 2)) + 0.05;
  for (const [item, similarity] of nearest) {
    const focus = focusOf(item);
    for (const found of item.tagIds.map(candidate)) {
      found.signs.neighbours += (focus * similarity ** 2) / total;
      found.signs.closest ||= focus * similarity;
      found.similar ??= item;
    }
  }
}

function fromTerms(collection: Collection, terms: string[], asked: Asked, candidate: CandidateOf): void {
  for (const term of terms) {
    const counts = new Map<string, number>();
    let total = 0;
    for (const item of collection.items.holding(term, SAMPLE).filter(({ id }) => id !== asked.id)) {
      const weight = 0.25 + freshness(collection, item);
      total += weight;
      for (const id of item.tagIds) increase(counts, id, weight * focusOf(item));
    }
    for (const [id, count] of counts) {
      if (count * 30 < total) continue;
      const [found, share] = [candidate(id), count / (total + 1)];
      const { signs } = found;
      if (term.startsWith("@")) signs.site = share;
      else if (term.startsWith("#")) signs.company = Math.max(signs.company, share);
      else {
        signs.words += (1 - signs.words) * share;
        if (share > signs.word) [signs.word, found.telling] = [share, term];
      }
    }
  }
}

/** Such as `it`, `go` or `2020`, which stand in many titles by chance. */
const isVague = (words: string[]): boolean => /^[a-z\d]{1,2}$|^\d+$/.test(words.join(""));

/** How seldom the user's items hold these words. A vague one only seems rare while there are few items. */
const rarity = ({ items }: Collection, words: string[]): number =>
  Math.max(...termsOfWords(words).map((term) => items.rarity(term))) * (isVague(words) ? 0.5 : 1);

/** How often these words have meant a tag. Until that is known, they likely do, unless they are vague. */
function reliability({ items }: Collection, id: string, words: string[], except: string | undefined): number {
  const terms = termsOfWords(words).sort((a, b) => items.count(a) - items.count(b));
  const holders = items
    .holding(present(terms[0]), SAMPLE)
    .filter((item) => item.id !== except && terms.every((term) => item.terms.includes(term)));
  const prior = isVague(words) ? 0.1 : 0.7;
  return (holders.filter(({ tagIds }) => tagIds.includes(id)).length + 2 * prior) / (holders.length + 2);
}

function fromNames(collection: Collection, words: ItemWords, asked: Asked, candidate: CandidateOf): void {
  for (const part of ["title", "address", "body"] as const) {
    for (const { id, name, words: run } of namedIn(collection, words[part])) {
      const found = candidate(id);
      if (found.named) continue;
      found.named = name;
      found.signs[part === "title" ? "inTitle" : "elsewhere"] = 1;
      found.signs.meant = reliability(collection, id, run, asked.id);
      found.signs.rare = rarity(collection, run);
    }
  }
  for (const { id, name } of namedWithin(collection, [...words.title, ...words.address])) {
    const { named, signs } = candidate(id);
    if (!named) signs.within = Math.max(signs.within, Math.min(name.length / 8, 1));
  }
}

function fromHabits(collection: Collection, { id, signs }: Candidate): void {
  const tagged = collection.items.holding(tagTerm(id), SAMPLE);
  signs.used = Math.sqrt(collection.uses(id) / (collection.items.entries.size + 30));
  signs.lately = Math.log1p(sum(tagged.map((item) => freshness(collection, item)))) / 3;
  signs.justNow = Math.sqrt(tagged.filter(({ number }) => collection.learned - number <= 30).length / 30);
  signs.sociable = Math.log((sum(tagged.map(({ tagIds }) => tagIds.length)) + 2) / (tagged.length + 1));
}

/** The tags that an item might get, each with what speaks for it. */
export function candidatesFor(collection: Collection, asked: Asked): Candidate[] {
  const { tags, descriptions, tree } = collection;
  const all = new Map<string, Candidate>();
  const candidate: CandidateOf = (id) =>
    all.get(id) ?? present(all.set(id, { id, signs: { ...NO_SIGNS, base: 1 } }).get(id));

  const words = wordsOfItem(asked);
  const [terms, titleTerms] = [termsOfItem(words), termsOfWords(words.title)];
  const given = asked.tagIds ?? [];
  fromNames(collection, words, asked, candidate);
  fromNeighbours(collection, terms, asked, candidate);
  fromTerms(collection, [...terms, ...given.slice(0, 10).map(tagTerm)], asked, candidate);
  for (const [{ id }] of tags.nearest(terms, 20)) candidate(id);
  for (const id of collection.favourites()) candidate(id);
  for (const [{ id }, similarity] of descriptions.nearest(terms, 10))
    candidate(id).signs.described = Math.sqrt(similarity);

  const isThere = (term: string): boolean => terms.includes(term);
  const termsOf = (id: string): readonly string[] => collection.termsOf(id);
  const rough = new Map<Candidate, number>();
  for (const found of all.values()) {
    if (!tree.find(found.id) || given.includes(found.id)) continue;
    found.signs.partly = found.named ? 1 : tags.coverage(termsOf(found.id), isThere) ** 2;
    fromHabits(collection, found);
    rough.set(found, probability(TAG_WEIGHTS, found.signs));
  }
  const named = [...rough.keys()].filter((found) => found.named);
  for (const rivals of groupBy(named, (found) => nameTerm(wordsIn(found.named ?? ""))).values()) {
    const total = sum(rivals.map(({ signs }) => signs.lately + 0.02));
    for (const { signs } of rivals) signs.rivalled = 1 - (signs.lately + 0.02) / total;
  }
  return highest(rough, KEPT).map(([found]) => {
    const { id, signs } = found;
    const above = tree
      .trail(id)
      .slice(0, -1)
      .flatMap((tag) => termsOf(tag.id));

    signs.explains = signs.partly * tags.coverage(titleTerms, (term) => termsOf(id).includes(term));
    signs.context = signs.partly * Number(above.some((term) => isThere(term) && !termsOf(id).includes(term)));
    signs.touches = Number(signs.partly > 0);

    if (signs.inTitle && signs.used === 0)
      signs.untried = signs.meant / tags.count(nameTerm(wordsIn(found.named ?? "")));

    return found;
  });
}
