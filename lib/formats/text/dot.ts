import type { Outline } from "@/lib/formats/outline/outline";
import { walk } from "@/lib/formats/outline/walk";
import { quote } from "@/lib/model/tags/path-text";

export function* writeDot({ tags }: Pick<Outline, "tags">): Generator<string> {
  yield "digraph tags {\n  rankdir=LR;\n  ordering=out;\n  node [shape=box, style=rounded];\n";
  for (const { tag, index } of walk(tags)) {
    yield `  t${index} [label=${label(tag.name)}];\n`;
    if (tag.parent !== null) yield `  t${tag.parent} -> t${index};\n`;
    for (const parent of tag.alsoUnder) yield `  t${parent} -> t${index} [style=dashed];\n`;
  }
  yield "}\n";
}

/** Graphviz expands backslashes and HTML entities in a label. */
const label = (name: string): string => quote(name.replace(/&(?=#?\w+;)/g, "&amp;"));
