import { present, sum } from "@/lib/model/collections";
import { paced } from "@/lib/model/paced";
import type { Tree } from "@/lib/model/tags/tree";
import { ARCHIVED, type Entries, FLAG_BITS, OUT } from "./ledger";

export interface Count {
  current: number;
  archived: number;
}

export interface Counts {
  /** An item counts once for each tag that it has or implies. */
  tags: ReadonlyMap<string, Count>;
  kinds: ReadonlyMap<string, Count>;
}

export const totalOf = (counts: Iterable<Count>): number =>
  sum(Array.from(counts, ({ current, archived }) => current + archived));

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

/** Counts a ledger's items in and out, as they stand in one tree. A sign of -1 turns every step round. */
export async function countEntries(tree: Tree, { numbering, pages }: Entries, sign = 1): Promise<Counts> {
  const { names } = numbering;
  const [tags, kinds] = [new Map<string, Running>(), new Map<string, Running>()];
  const tagsByNumber = new Array<Running | undefined>(names.length);
  const waiting: Running[] = [];
  let item = 0;

  function countItem(kindAndFlags: number): void {
    const archived = kindAndFlags & ARCHIVED;
    const step = kindAndFlags & OUT ? -sign : sign;
    item++;
    runningFor(kinds, present(names[kindAndFlags >> FLAG_BITS]))[archived ? "archived" : "current"] += step;
    for (let tag = waiting.pop(); tag; tag = waiting.pop()) {
      if (tag.last === item) continue;
      tag.last = item;
      if (archived) tag.archived += step;
      else tag.current += step;
      tag.above ??= tree.superTags(tag.key).map((id) => runningFor(tags, id));
      for (const parent of tag.above) waiting.push(parent);
    }
  }

  function countPage(numbers: Int32Array): void {
    for (const number of numbers) {
      if (number < 0) countItem(~number);
      else waiting.push((tagsByNumber[number] ??= runningFor(tags, present(names[number]))));
    }
  }

  for await (const page of paced(pages)) countPage(page);
  return { tags, kinds };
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
