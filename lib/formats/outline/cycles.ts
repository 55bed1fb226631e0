import { present } from "@/lib/model/collections";
import type { OutlineTag } from "./outline";

/**
 * Removes the also-under links that close a cycle, in one depth-first walk up the graph.
 * A link is judged with the home ancestors of its target, so a home parent is never what gives way.
 */
export function breakCycles(tags: OutlineTag[], onBreak: (tag: number, target: number) => void): void {
  const states = new Array<"open" | "done" | undefined>(tags.length);
  const stack: Generator<number>[] = [];

  function leadsBack(target: number): boolean {
    let at: number | null = target;
    while (at !== null && !states[at]) at = present(tags[at]).parent;
    return at !== null && states[at] === "open";
  }

  /** Yields the tags to visit first, in place of recursion: a chain of links can be any length. */
  function* visit(index: number): Generator<number> {
    const tag = present(tags[index]);
    const kept: number[] = [];
    states[index] = "open";
    if (tag.parent !== null) yield tag.parent;
    for (const target of tag.alsoUnder) {
      if (leadsBack(target)) {
        onBreak(index, target);
      } else {
        kept.push(target);
        yield target;
      }
    }
    tag.alsoUnder = kept;
    states[index] = "done";
  }

  for (const [start, { alsoUnder }] of tags.entries()) {
    if (alsoUnder.length > 0 && !states[start]) stack.push(visit(start));
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.next();
      if (next.done) stack.pop();
      else if (!states[next.value]) stack.push(visit(next.value));
    }
  }
}
