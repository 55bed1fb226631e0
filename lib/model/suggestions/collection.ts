import { highest, increase, present, unique } from "@/lib/model/collections";
import { type Edit, editsOf } from "@/lib/model/edits";
import { paced } from "@/lib/model/paced";
import type { TagRow } from "@/lib/model/rows";
import { Tree } from "@/lib/model/tags/tree";
import { type Indexed, TermIndex } from "./term-index";
import {
  type ItemText,
  piecesOf,
  tagTerm,
  termsOfItem,
  termsOfWords,
  TEXT_READ,
  wordsIn,
  wordsOfItem,
} from "./terms";

export interface TaggedItem extends ItemText {
  id: string;
  tagIds: readonly string[];
}

export interface KnownItem extends Indexed {
  title: string;
  tagIds: readonly string[];
  /** Its place in the order of learning. */
  number: number;
}

/** Its `terms` are those of its name. */
export interface KnownTag extends Indexed {
  /** The words of its name and of each synonym. */
  names: { text: string; words: string[] }[];
}

/** Whole names are looked up with their words run together, so `data science` finds `datascience`. */
export const nameTerm = (words: readonly string[]): string => `=${words.join("")}`;

/** All that suggestions are made from: one user's tags and tagged items, indexed by their words. */
export class Collection {
  tree = Tree.of([]);
  readonly items = new TermIndex<KnownItem>(({ terms, tagIds }) => [...terms, ...tagIds.map(tagTerm)]);
  readonly tags = new TermIndex<KnownTag>(({ terms, names }) =>
    unique([...terms, ...names.map(({ words }) => nameTerm(words))]),
  );
  /** Names by how their words start and end, which finds `headphones` for `earphones`. */
  readonly spellings = new TermIndex<Indexed>();
  readonly descriptions = new TermIndex<Indexed>();
  /** How many items it has been given. */
  learned = 0;
  private favoured: { learned: number; ids: string[] } | undefined;

  async setTree(tree: Tree): Promise<void> {
    this.tree = tree;
    for await (const tag of paced(tree.tags())) this.learnTag(tag);
  }

  editTree(edits: readonly Edit[]): void {
    this.tree = this.tree.with(edits);
    for (const { before, after } of editsOf("tags", edits)) {
      const { id } = before ?? after;
      const tag = this.tree.find(id);
      if (tag) this.learnTag(tag);
      else for (const index of [this.tags, this.spellings, this.descriptions]) index.remove(id);
    }
  }

  /** An item without tags teaches nothing, and is forgotten. */
  learnItem(item: TaggedItem): void {
    const { id, tagIds, title = "" } = item;
    if (tagIds.length === 0) return this.items.remove(id);
    const number = this.learned++;

    this.items.put({ id, tagIds, number, title: title.slice(0, 81), terms: termsOfItem(wordsOfItem(item)) });
  }

  /** Those of a tag's name. */
  termsOf(tagId: string): readonly string[] {
    return this.tags.entries.get(tagId)?.terms ?? [];
  }

  /** How many of the known items have a tag. */
  uses(tagId: string): number {
    return this.items.count(tagTerm(tagId));
  }

  /** The tags used most on the newest items. Some may have been deleted since. */
  favourites(): string[] {
    if (this.favoured?.learned !== this.learned) {
      const counts = new Map<string, number>();
      for (const { tagIds } of [...this.items.entries.values()].slice(-150))
        for (const id of tagIds) increase(counts, id);
      this.favoured = { learned: this.learned, ids: highest(counts, 15).map(([id]) => id) };
    }
    return this.favoured.ids.filter((id) => this.uses(id) > 2);
  }

  private learnTag({ id, name, synonyms, description }: TagRow): void {
    const names = [name, ...synonyms].map((text) => ({ text, words: wordsIn(text) }));
    this.tags.put({ id, names, terms: termsOfWords(names[0]?.words ?? []) });
    this.spellings.put({ id, terms: piecesOf(names[0]?.words ?? []) });
    const terms = termsOfWords(wordsIn(description.slice(0, TEXT_READ)));
    if (terms.length > 0) this.descriptions.put({ id, terms });
    else this.descriptions.remove(id);
  }
}

const LONGEST_NAME = 6;
const MOST_NAMESAKES = 40;

/** The tags whose name or synonym stands in some words, each with that name and those words. */
export function* namedIn(
  { tags }: Collection,
  all: readonly string[],
): Generator<{ id: string; name: string; words: string[] }> {
  for (const start of all.keys()) {
    for (let end = start + 1; end <= Math.min(start + LONGEST_NAME, all.length); end++) {
      const words = all.slice(start, end);
      for (const { id, names } of tags.holding(nameTerm(words), MOST_NAMESAKES))
        yield {
          id,
          words,
          name: present(names.find((name) => nameTerm(name.words) === nameTerm(words))).text,
        };
    }
  }
}

const [SHORTEST_PART, LONGEST_PART] = [4, 20];

/** The tags whose name starts or ends one of these words, as in compounds, inflections and sites' names. */
export function* namedWithin(
  { tags }: Collection,
  words: readonly string[],
): Generator<{ id: string; name: string }> {
  for (const word of unique(words))
    for (let length = SHORTEST_PART; length < Math.min(word.length, LONGEST_PART); length++)
      for (const name of [word.slice(0, length), word.slice(-length)])
        for (const { id } of tags.holding(nameTerm([name]), MOST_NAMESAKES)) yield { id, name };
}
