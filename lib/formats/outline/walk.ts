import { groupBy, present } from "@/lib/model/collections";
import type { OutlineTag } from "./outline";

export interface Visit {
  tag: OutlineTag;
  index: number;
  depth: number;
  hasChildren: boolean;
}

/** Every tag in the order of the page: each one followed by its branch. */
export function* walk(tags: readonly OutlineTag[]): Generator<Visit> {
  const children = groupBy(tags.entries(), ([, tag]) => tag.parent);
  function* branch(parent: number | null, depth: number): Generator<Visit> {
    for (const [index, tag] of children.get(parent) ?? []) {
      const hasChildren = children.has(index);
      yield { tag, index, depth, hasChildren };
      if (hasChildren) yield* branch(index, depth + 1);
    }
  }
  yield* branch(null, 0);
}

export function pathOf(tags: readonly OutlineTag[], index: number): string[] {
  const { name, parent } = present(tags[index]);
  return parent === null ? [name] : [...pathOf(tags, parent), name];
}
