import { Tree } from "@/lib/model/tags/tree";

/** What counting needs of an item. */
export interface Countable {
  kind: string;
  archived: boolean;
  tagIds: Iterable<string>;
}

export interface Count {
  current: number;
  archived: number;
}

export interface Counts {
  /** An item counts once for each tag that it has or implies. */
  tags: ReadonlyMap<string, Count>;
  kinds: ReadonlyMap<string, Count>;
}

export const NO_COUNTS: Counts = { tags: new Map(), kinds: new Map() };

interface Running extends Count {
  key: string;
  /** The number of the item that it has counted last. */
  last: number;
  above: Running[] | null;
}

function runningFor(counts: Map<string, Running>, key: string): Running {
  let running = counts.get(key);
  if (!running) counts.set(key, (running = { current: 0, archived: 0, key, last: 0, above: null }));
  return running;
}

/** Counts items in and out, as they stand in one tree. */
export class Counter implements Counts {
  readonly tags = new Map<string, Running>();
  readonly kinds = new Map<string, Running>();
  private readonly waiting: Running[] = [];
  private items = 0;

  constructor(private readonly tree: Tree) {}

  add({ kind, archived, tagIds }: Countable, step = 1): void {
    const { waiting } = this;
    const number = ++this.items;
    runningFor(this.kinds, kind)[archived ? "archived" : "current"] += step;
    for (const id of tagIds) waiting.push(runningFor(this.tags, id));
    for (let tag = waiting.pop(); tag; tag = waiting.pop()) {
      if (tag.last === number) continue;
      tag.last = number;
      if (archived) tag.archived += step;
      else tag.current += step;
      tag.above ??= this.tree.superTags(tag.key).map((id) => runningFor(this.tags, id));
      for (const parent of tag.above) waiting.push(parent);
    }
  }
}

/** Those that come to nothing are left out. */
export function sumOfCounts(base: Counts, ...more: Counts[]): Counts {
  function summed(what: keyof Counts): ReadonlyMap<string, Count> {
    if (more.every((counts) => counts[what].size === 0)) return base[what];
    const total = new Map(base[what]);
    for (const [key, { current, archived }] of more.flatMap((counts) => [...counts[what]])) {
      const old = total.get(key);
      const count = { current: current + (old?.current ?? 0), archived: archived + (old?.archived ?? 0) };
      if (count.current || count.archived) total.set(key, count);
      else total.delete(key);
    }
    return total;
  }
  return { tags: summed("tags"), kinds: summed("kinds") };
}
