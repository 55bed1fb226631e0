import { present } from "@/lib/model/collections";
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

/** `last` is the number of the item that it has counted last. */
type Running = Count & { last: number };

function runningFor(counts: Map<string, Running>, key: string): Running {
  return counts.get(key) ?? present(counts.set(key, { current: 0, archived: 0, last: 0 }).get(key));
}

/** Counts items in and out, as they stand in one tree. */
export class Counter implements Counts {
  readonly tags = new Map<string, Running>();
  readonly kinds = new Map<string, Running>();
  private readonly lineages = new Map<string, Running[]>();
  private items = 0;

  constructor(private readonly tree: Tree) {}

  add({ kind, archived, tagIds }: Countable, step = 1): void {
    const [field, number] = [archived ? "archived" : "current", ++this.items] as const;
    runningFor(this.kinds, kind)[field] += step;
    for (const id of tagIds) {
      for (const count of this.lineageOf(id)) {
        if (count.last !== number) count[field] += step;
        count.last = number;
      }
    }
  }

  private lineageOf(id: string): Running[] {
    let lineage = this.lineages.get(id);
    if (!lineage)
      this.lineages.set(
        id,
        (lineage = [id, ...this.tree.above([id])].map((tag) => runningFor(this.tags, tag))),
      );
    return lineage;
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
