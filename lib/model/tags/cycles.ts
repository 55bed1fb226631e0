import { LIMITS } from "@/lib/model/limits";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "./tree";

/** Takes away tags that nothing leads into, then those that this frees, for as long as there are any. */
function peel(
  ids: Set<string>,
  inward: (id: string) => string[],
  onward: (id: string) => string[],
): Set<string> {
  const waiting = new Map([...ids].map((id) => [id, inward(id).filter((other) => ids.has(other)).length]));
  const free = [...ids].filter((id) => waiting.get(id) === 0);
  for (const id of free) {
    waiting.delete(id);
    for (const next of onward(id)) {
      const count = waiting.get(next);
      if (count === undefined) continue;
      waiting.set(next, count - 1);
      if (count === 1) free.push(next);
    }
  }
  return new Set(waiting.keys());
}

/** The tags that are under themselves, by home parents and links together. Linear when there are none. */
export function tagsOnCycles(tree: Tree): Set<string> {
  const [up, down] = [(id: string) => tree.superTags(id), (id: string) => tree.subTags(id)];
  const all = new Set([...tree.tags()].map((tag) => tag.id));
  const suspects = peel(peel(all, up, down), down, up);
  return new Set([...suspects].filter((id) => tree.above([id]).has(id)));
}

/** The tags on the first level past the limit. */
export function tagsTooDeep(tree: Tree): readonly TagRow[] {
  let level = tree.children(null);
  for (let depth = 0; depth < LIMITS.levels; depth++) level = level.flatMap((tag) => tree.children(tag.id));
  return level;
}
