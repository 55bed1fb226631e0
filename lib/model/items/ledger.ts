import { present } from "@/lib/model/collections";
import type { Countable } from "./counter";

/** An item that is counted in, or with a step of -1, out again. */
export interface Entry extends Countable {
  step: number;
}

/** Gives each kind and tag id a number. It only grows, so ledgers can share it. */
class Numbering {
  readonly names: string[] = [];
  readonly numbers = new Map<string, number>();

  of(name: string): number {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    this.numbers.set(name, this.names.length);
    return this.names.push(name) - 1;
  }
}

const [ARCHIVED, OUT, FLAG_BITS] = [1, 2, 2];

/**
 * The kind and tags of every item, immutable, in about 16 bytes each. It holds no ids: an edit counts the item out as
 * it was, and in as it is. An entry is its tags' numbers, then a negative one with its kind and flags.
 */
export class Ledger {
  constructor(
    readonly size = 0,
    private readonly pages: readonly Int32Array[] = [],
    private readonly numbering = new Numbering(),
  ) {}

  with(entries: readonly Entry[]): Ledger {
    if (entries.length === 0) return this;
    const page: number[] = [];
    for (const { kind, archived, tagIds, step } of entries) {
      for (const id of tagIds) page.push(this.numbering.of(id));
      page.push(~((this.numbering.of(kind) << FLAG_BITS) | (archived ? ARCHIVED : 0) | (step < 0 ? OUT : 0)));
    }
    return new Ledger(this.size + entries.length, [...this.pages, Int32Array.from(page)], this.numbering);
  }

  /** The entries that have any of these tags, a page at a time. */
  *having(tagIds: Iterable<string>): Generator<Entry[]> {
    const wanted = new Uint8Array(this.numbering.names.length);
    for (const id of tagIds) {
      const number = this.numbering.numbers.get(id);
      if (number !== undefined) wanted[number] = 1;
    }
    for (const page of this.pages) yield this.entriesIn(page, wanted);
  }

  private entriesIn(page: Int32Array, wanted: Uint8Array): Entry[] {
    const entries: Entry[] = [];
    for (let at = 0, start = 0, found = false; at < page.length; at++) {
      const number = page[at] ?? 0;
      if (number >= 0) {
        found ||= wanted[number] === 1;
        continue;
      }
      if (found) entries.push(this.entryAt(page, start, at));
      start = at + 1;
      found = false;
    }
    return entries;
  }

  private entryAt(page: Int32Array, start: number, end: number): Entry {
    const { names } = this.numbering;
    const last = ~present(page[end]);
    const tagIds = [];
    for (let at = start; at < end; at++) tagIds.push(present(names[present(page[at])]));
    return {
      kind: present(names[last >> FLAG_BITS]),
      archived: (last & ARCHIVED) > 0,
      step: last & OUT ? -1 : 1,
      tagIds,
    };
  }
}
