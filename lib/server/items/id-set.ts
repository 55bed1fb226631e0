import { randomInt } from "node:crypto";

/** UUIDs end to end, as four numbers each. A million strings would be slow to make, to hash and to collect. */
export type PackedIds = Int32Array;

const WORDS = 4;

/** A copy, since a buffer need not start at a whole word. */
export const idsOfBytes = (bytes: Uint8Array): PackedIds => new Int32Array(new Uint8Array(bytes).buffer);

export const packIds = (ids: readonly string[]): PackedIds =>
  idsOfBytes(Buffer.from(ids.join("").replaceAll("-", ""), "hex"));

export class IdSet {
  /** Each holds an id's index plus one, or nothing. */
  private readonly slots: Int32Array;
  /** Users can choose their ids, but not so that they collide. */
  private readonly seed = randomInt(2 ** 31);

  constructor(private readonly ids: PackedIds) {
    const size = ids.length / WORDS;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * size + 4096)));
    for (let index = 0; index < size; index++) this.slots[this.slotOf(ids, index)] = index + 1;
  }

  has(ids: PackedIds, index: number): boolean {
    return this.slots[this.slotOf(ids, index)] !== 0;
  }

  private slotOf(ids: PackedIds, index: number): number {
    let hash = this.seed;
    for (let word = 0; word < WORDS; word++) {
      hash = Math.imul(hash ^ (ids[index * WORDS + word] ?? 0), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (this.slots.length - 1);
      const held = this.slots[slot];
      if (!held || this.equals(held - 1, ids, index)) return slot;
    }
  }

  private equals(own: number, ids: PackedIds, index: number): boolean {
    for (let word = 0; word < WORDS; word++)
      if (this.ids[own * WORDS + word] !== ids[index * WORDS + word]) return false;
    return true;
  }
}
