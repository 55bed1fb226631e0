import { idsOf, present } from "@/lib/model/collections";
import type { Countable } from "@/lib/model/items/counter";
import { type IdSet, type PackedIds, packIds } from "./id-set";

/** An item that is counted in, or with a step of -1, out again. */
export interface Entry extends Countable {
  step: number;
}

export type ItemEntry = Entry & { id: string };

/** Gives each kind and tag id a number. It only grows, so ledgers can share it. */
class Numbering {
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

const [ARCHIVED, OUT, FLAG_BITS] = [1, 2, 2];

interface Page {
  ids: PackedIds;
  /** For each entry, its tags' numbers, then a negative one with its kind and flags. */
  numbers: Int32Array;
}

/** The kind and tags of every item, in about 32 bytes each. It is immutable: an edit counts an item out as it was, and in as it is. */
export class Ledger {
  constructor(
    readonly size = 0,
    private readonly pages: readonly Page[] = [],
    private readonly numbering = new Numbering(),
  ) {}

  with(entries: readonly ItemEntry[]): Ledger {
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

  /** The entries that have any of these tags, a page at a time. */
  *having(tagIds: Iterable<string>): Generator<Entry[]> {
    // It has room for the negative numbers too, so that the search need not ask which kind each is.
    const zero = this.numbering.names.length << FLAG_BITS;
    const wanted = new Uint8Array(zero + this.numbering.names.length);
    for (const id of tagIds) {
      const number = this.numbering.numbers.get(id);
      if (number !== undefined) wanted[zero + number] = 1;
    }
    for (const page of this.pages) yield this.entriesHaving(page, wanted, zero);
  }

  /** The entries of these items, a page at a time. */
  *of(items: IdSet): Generator<Entry[]> {
    for (const page of this.pages) yield this.entriesOf(page, items);
  }

  private entriesHaving({ numbers }: Page, wanted: Uint8Array, zero: number): Entry[] {
    const entries: Entry[] = [];
    for (let at = 0; at < numbers.length; at++) {
      if (!wanted[zero + (numbers[at] ?? 0)]) continue;
      while ((numbers[at] ?? -1) >= 0) at++;
      entries.push(this.entryEndingAt(numbers, at));
    }
    return entries;
  }

  private entriesOf({ ids, numbers }: Page, items: IdSet): Entry[] {
    const entries: Entry[] = [];
    for (let index = 0, at = 0; at < numbers.length; at++)
      if ((numbers[at] ?? 0) < 0 && items.has(ids, index++)) entries.push(this.entryEndingAt(numbers, at));
    return entries;
  }

  private entryEndingAt(numbers: Int32Array, end: number): Entry {
    const { names } = this.numbering;
    const last = ~present(numbers[end]);
    const tagIds = [];
    for (let at = end - 1; at >= 0 && present(numbers[at]) >= 0; at--)
      tagIds.push(present(names[present(numbers[at])]));
    return {
      kind: present(names[last >> FLAG_BITS]),
      archived: (last & ARCHIVED) > 0,
      step: last & OUT ? -1 : 1,
      tagIds,
    };
  }
}
