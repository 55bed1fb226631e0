import { hash } from "node:crypto";

/** Three words of a text's digest, and its number plus one. An empty slot has none. */
const SLOT = 4;

/** Up to this many, a plain map is quicker. */
const FEW = 20_000;

/** A map from texts to whole numbers, in about 25 bytes for each: a `Map` of a million addresses takes ten times that. */
export class TextIndex {
  private readonly first = new Map<string, number>();
  private slots = new Uint32Array(SLOT * 64);
  private size = 0;

  get(text: string): number | undefined {
    if (this.first.has(text)) return this.first.get(text);
    const stored = this.size > 0 && this.slots[this.slotOf(digestOf(text)) + 3];
    return stored ? stored - 1 : undefined;
  }

  has(text: string): boolean {
    return this.get(text) !== undefined;
  }

  set(text: string, value = 0): void {
    if ((this.first.size < FEW && text.length < 200) || this.first.has(text))
      return void this.first.set(text, value);
    const digest = digestOf(text);
    const at = this.slotOf(digest);
    if (!this.slots[at + 3]) this.size++;
    this.slots.set([...digest, value + 1], at);
    if (this.size * SLOT > 0.8 * this.slots.length) this.grow();
  }

  private slotOf(digest: ArrayLike<number>): number {
    const { slots } = this;
    let at = ((digest[0] ?? 0) * SLOT) % slots.length;
    while (
      slots[at + 3] &&
      (slots[at] !== digest[0] || slots[at + 1] !== digest[1] || slots[at + 2] !== digest[2])
    )
      at = (at + SLOT) % slots.length;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Uint32Array(SLOT * Math.ceil((1.5 * old.length) / SLOT));
    for (let at = 0; at < old.length; at += SLOT) {
      const slot = old.subarray(at, at + SLOT);
      if (slot[3]) this.slots.set(slot, this.slotOf(slot));
    }
  }
}

/** A text that has been looked for in vain is set next, so the last digest is kept. */
let last: { text: string; digest: number[] } | undefined;

function digestOf(text: string): number[] {
  if (last?.text !== text) {
    const hex = hash("sha256", text);
    last = { text, digest: [0, 8, 16].map((at) => parseInt(hex.slice(at, at + 8), 16)) };
  }
  return last.digest;
}
