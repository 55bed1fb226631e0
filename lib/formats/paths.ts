import { parsePath, printPath } from "@/lib/tree/path-text";
import { printLeadingName } from "./line-names";
import { filledLines } from "./lines";
import { onLine } from "./messages";
import type { Outline } from "./outline";
import type { OutlineBuilder } from "./outline-builder";
import { walk } from "./walk";

/** Google's `123 - ` and Shopify's `gid://… : `. */
export const SOURCE_ID = /^(?:(\d+)\s+-|(gid:\/\/\S+)\s+:)\s+/;

export function readPaths(source: string, { tags }: OutlineBuilder): void {
  for (const { text, line } of filledLines(source)) {
    const entry = text.trim();
    if (entry.startsWith("#")) continue;
    const [prefix = "", number, gid] = SOURCE_ID.exec(entry) ?? [];
    const path = onLine(line, () => parsePath(entry.slice(prefix.length)));
    tags.addPath(path, line, { sourceId: number ?? gid });
  }
}

export function* writePaths({ tags }: Outline): Generator<string> {
  const paths: string[] = [];
  for (const { tag, depth } of walk(tags)) {
    paths[depth] =
      depth === 0 ? printLeadingName(tag.name) : `${paths[depth - 1]} > ${printPath([tag.name])}`;
    yield `${prefixOf(tag.sourceId ?? "")}${paths[depth]}\n`;
  }
}

function prefixOf(sourceId: string): string {
  if (/^\d+$/.test(sourceId)) return `${sourceId} - `;
  return /^gid:\/\/\S+$/.test(sourceId) ? `${sourceId} : ` : "";
}
