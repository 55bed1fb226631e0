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
    const wanted = new Uint8Array(this.numbering.names.length);
    for (const id of tagIds) {
      const number = this.numbering.numbers.get(id);
      if (number !== undefined) wanted[number] = 1;
    }
    for (const { numbers } of this.pages) {
      yield this.entriesIn(numbers, (_, start, end) => {
        for (let at = start; at < end; at++) if (wanted[numbers[at] ?? 0]) return true;
        return false;
      });
    }
  }

  /** The entries of these items, a page at a time. */
  *of(items: IdSet): Generator<Entry[]> {
    for (const { ids, numbers } of this.pages)
      yield this.entriesIn(numbers, (index) => items.has(ids, index));
  }

  private entriesIn(
    numbers: Int32Array,
    isWanted: (index: number, start: number, end: number) => boolean,
  ): Entry[] {
    const entries: Entry[] = [];
    for (let index = 0, start = 0, at = 0; at < numbers.length; at++) {
      if ((numbers[at] ?? 0) >= 0) continue;
      if (isWanted(index++, start, at)) entries.push(this.entryAt(numbers, start, at));
      start = at + 1;
    }
    return entries;
  }

  private entryAt(numbers: Int32Array, start: number, end: number): Entry {
    const { names } = this.numbering;
    const last = ~present(numbers[end]);
    const tagIds = [];
    for (let at = start; at < end; at++) tagIds.push(present(names[present(numbers[at])]));
    return {
      kind: present(names[last >> FLAG_BITS]),
      archived: (last & ARCHIVED) > 0,
      step: last & OUT ? -1 : 1,
      tagIds,
    };
  }
}
