import { highest, increase, present, sum } from "@/lib/model/collections";
import { Collection, type KnownItem, namedIn, nameTerm } from "./collection";
import {
  type ItemText,
  type ItemWords,
  tagTerm,
  termsOfItem,
  termsOfWords,
  wordsIn,
  wordsOfItem,
} from "./terms";
import { probability } from "./weights";

// What speaks for giving an item a tag.

/** From the older part of one person's bookmarks, or set by hand where those have no examples. Each user's are fitted from here. */
export const TAG_WEIGHTS = {
  base: -6.3,
  /** Its share among the most similar items. */
  neighbours: 3.3,

  /** How similar the closest item that has it is. */
  closest: 3.3,
  /** How often the most telling word went with it, and all the words together. */
  word: 1.8,
  words: 1.8,
  /** The same for its site. The signs above overrate a site, which shows in several words, so this takes from them. */
  site: -3,
  /** How often it went with the tags that the item has. */
  company: 3,
  /** Whether its name stands in the title or only elsewhere, and how often that has meant the tag. */
  inTitle: 0.2,
  elsewhere: -0.4,
  meant: 1.9,
  /** Whether it is named and has never been used, as in an ontology that has just been adopted. */
  untried: 2.6,
  /** How much of its name is there in other forms or places, and how much of the title that explains. */
  partly: 1.8,
  explains: 2,
  /** Whether any word of its name is. */
  touches: 0.9,
  /** Whether the item speaks of the tags above it too. */
  context: 1,
  /** How like the item its description is. */
  described: 8,
  /** How much it has been used in all, and of late. */
  used: -1.6,
  lately: 2.6,
};

export type TagSigns = Record<keyof typeof TAG_WEIGHTS, number>;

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
const focusOf = ({ tagIds }: KnownItem): number => Math.min(6 / tagIds.length, 1);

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
        signs.words += share / Math.sqrt(terms.length);
        if (share > signs.word) [signs.word, found.telling] = [share, term];
      }
    }
  }
}

/** How often these words have meant a tag. Until that is known, a long name likely does, and `it` or `go` may not. */
function reliability({ items }: Collection, id: string, words: string[], except: string | undefined): number {
  const terms = termsOfWords(words).sort((a, b) => items.count(a) - items.count(b));
  const holders = items
    .holding(present(terms[0]), SAMPLE)
    .filter((item) => item.id !== except && terms.every((term) => item.terms.includes(term)));
  const prior = /^[a-z\d]{1,2}$|^\d+$/.test(words.join("")) ? 0.1 : 0.7;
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
    }
  }
}

/** The tags that an item might get, each with what speaks for it. */
export function candidatesFor(collection: Collection, asked: Asked): Candidate[] {
  const { tags, descriptions, items, tree } = collection;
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

  for (const [{ id }, similarity] of descriptions.nearest(terms, 10))
    candidate(id).signs.described = Math.sqrt(similarity);

  const isThere = (term: string): boolean => terms.includes(term);
  const termsOf = (id: string): readonly string[] => collection.termsOf(id);
  const rough = new Map<Candidate, number>();
  for (const found of all.values()) {
    if (!tree.find(found.id) || given.includes(found.id)) continue;
    found.signs.partly = found.named ? 1 : tags.coverage(termsOf(found.id), isThere) ** 2;

    rough.set(found, probability(TAG_WEIGHTS, found.signs));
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
    signs.used = Math.log1p(collection.uses(id)) / 5;
    signs.lately =
      Math.log1p(sum(items.holding(tagTerm(id), SAMPLE).map((item) => freshness(collection, item)))) / 3;

    if (signs.inTitle && signs.used === 0)
      signs.untried = signs.meant / tags.count(nameTerm(wordsIn(found.named ?? "")));

    return found;
  });
}
