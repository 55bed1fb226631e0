import { filledLines } from "@/lib/formats/lines";
import { onLine } from "@/lib/formats/messages";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { maskQuoted } from "@/lib/formats/quoting";
import { parsePath, printPath } from "@/lib/model/tags/path-text";
import { printLeadingName } from "./line-names";

/** Google's `123 - ` and Shopify's `gid://… : `. */
export const SOURCE_ID = /^(?:(\d+)\s+-|(gid:\/\/\S+)\s+:)\s+/;

/** Whether levels are parted by bars, as darktable and Lightroom's metadata write them: `Nature|Birds|Wren`. */
export function hasBars(lines: readonly string[]): boolean {
  const bare = lines.map(maskQuoted);
  return (
    !bare.some((line) => / > /.test(line)) &&
    bare.filter((line) => /[^\s|]\|[^\s|]/.test(line)).length >= Math.max(bare.length / 3, 1)
  );
}

export function readPaths(source: string, { tags, warnings }: OutlineBuilder): void {
  const byBars = hasBars(source.split("\n", 2000).filter((line) => /^\s*[^\s#]/.test(line)));
  for (const { text, line } of filledLines(source)) {
    const entry = text.trim();
    if (entry.startsWith("#")) {
      warnings.leaveOut("comments");
      continue;
    }
    const [prefix = "", number, gid] = SOURCE_ID.exec(entry) ?? [];
    const path = byBars
      ? entry
          .slice(prefix.length)
          .split("|")
          .filter((name) => name.trim())
      : onLine(line, () => parsePath(entry.slice(prefix.length)));
    if (path.length === 0) continue;
    tags.addPath(path, line, { sourceId: number ?? gid });
  }
}

export function* writePaths({ tags }: Pick<Outline, "tags">): Generator<string> {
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
