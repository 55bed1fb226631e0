import { filledLines } from "@/lib/formats/lines";
import { onLine } from "@/lib/formats/messages";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { parsePath, printPath } from "@/lib/model/tags/path-text";
import { printLeadingName } from "./line-names";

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
