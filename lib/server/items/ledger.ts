import { idsOf, present } from "@/lib/model/collections";
import { type IdSet, type PackedIds, packIds } from "./id-set";

/** An item that is counted in, or with a step of -1, out again. */
export interface Entry {
  id: string;
  kind: string;
  archived: boolean;
  tagIds: Iterable<string>;
  step: number;
}

/** Some of a ledger's entries, as it holds them. */
export interface Entries {
  numbering: Numbering;
  pages: Iterable<Int32Array>;
}

/** Gives each kind and tag id a number. It only grows, so ledgers can share it. */
class Numbering {
  /** The kind or tag id that each number stands for. */
  readonly names: string[] = [];
  readonly numbers = new Map<string, number>();

  of(name: string): number {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    // A slice of a longer text would keep all of it, and is slow as a key.
    const copy = structuredClone(name);
    this.numbers.set(copy, this.names.length);
    return this.names.push(copy) - 1;
  }
}

export const [ARCHIVED, OUT, FLAG_BITS] = [1, 2, 2];

interface Page {
  ids: PackedIds;
  /** For each entry, its tags' numbers, then a negative one with its kind and flags. */
  numbers: Int32Array;
}

/** Adds the entry whose last number is at `end`. */
function copyEntry(numbers: Int32Array, end: number, to: number[]): void {
  for (let at = end - 1; at >= 0 && present(numbers[at]) >= 0; at--) to.push(present(numbers[at]));
  to.push(present(numbers[end]));
}

/** A page is searched only when it is asked for, so that other requests can be served in between. */
function* picked<From>(pages: Iterable<From>, pick: (page: From) => number[]): Generator<Int32Array> {
  for (const page of pages) yield new Int32Array(pick(page));
}

/** The index of the next number that is sought, or else the end. A loop of its own, since it runs for every tagging. */
function nextSought(numbers: Int32Array, from: number, sought: Uint8Array): number {
  const mask = sought.length - 1;
  let at = from;
  while (at < numbers.length && sought[(numbers[at] as number) & mask] === 0) at++;
  return at;
}

/** The entries that have any of these tags or, if those are not `wanted`, none of them. */
export function sifted({ numbering, pages }: Entries, tagIds: Iterable<string>, wanted = true): Entries {
  // The negative numbers wrap round to its far end, so that the search need not ask which kind each is.
  const sought = new Uint8Array(2 ** Math.ceil(Math.log2((numbering.names.length + 1) << (FLAG_BITS + 1))));
  for (const id of tagIds) {
    const number = numbering.numbers.get(id);
    if (number !== undefined) sought[number] = 1;
  }
  function pick(numbers: Int32Array): number[] {
    const found: number[] = [];
    for (let from = 0, at = 0; from < numbers.length; from = at + 1) {
      at = nextSought(numbers, from, sought);
      if (!wanted) for (; from < at; from++) if (present(numbers[from]) < 0) copyEntry(numbers, from, found);
      while ((numbers[at] ?? -1) >= 0) at++;
      if (wanted && at < numbers.length) copyEntry(numbers, at, found);
    }
    return found;
  }
  return { numbering, pages: picked(pages, pick) };
}

/** The kind and tags of every item, in about 32 bytes each. It is immutable: an edit counts an item out as it was, and in as it is. */
export class Ledger {
  constructor(
    readonly size = 0,
    private readonly pages: readonly Page[] = [],
    private readonly numbering = new Numbering(),
  ) {}

  with(entries: readonly Entry[]): Ledger {
    if (entries.length === 0) return this;
    const numbers: number[] = [];
    for (const { kind, archived, tagIds, step } of entries) {
      for (const id of tagIds) numbers.push(this.numbering.of(id));
      const flags = (archived ? ARCHIVED : 0) | (step < 0 ? OUT : 0);
      numbers.push(~((this.numbering.of(kind) << FLAG_BITS) | flags));
    }
    const page = { ids: packIds(idsOf(entries)), numbers: Int32Array.from(numbers) };
    return new Ledger(this.size + entries.length, [...this.pages, page], this.numbering);
  }

  all(): Entries {
    return { numbering: this.numbering, pages: this.pages.map(({ numbers }) => numbers) };
  }

  /** The entries of these items. */
  of(items: IdSet): Entries {
    const pages = picked(this.pages, ({ ids, numbers }) => {
      const found: number[] = [];
      for (let index = 0, at = 0; at < numbers.length; at++)
        if ((numbers[at] ?? 0) < 0 && items.has(ids, index++)) copyEntry(numbers, at, found);
      return found;
    });
    return { numbering: this.numbering, pages };
  }
}
