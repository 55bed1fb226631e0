import { filledLines } from "@/lib/formats/lines";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { unquote } from "@/lib/formats/quoting";
import { quote } from "@/lib/model/tags/path-text";
import { printLeadingName } from "./line-names";

export const BULLET = /^[-*+•◦▪‣–]\s+/;
export const BULLET_OR_NUMBER = /^(?:[-*+•◦▪‣–]|\d+[.)])\s+/;
const COMMENT = /^#+(\s|$)/;
const TAB = "    ";

export function readKeywords(source: string, { tags, warnings }: OutlineBuilder): void {
  const marker = isMarkedList(source) ? BULLET_OR_NUMBER : BULLET;
  const open: { indent: number; tag: number }[] = [];
  for (const { text, line } of filledLines(source)) {
    const indent = text.slice(0, text.search(/\S/)).replaceAll("\t", TAB).length;
    const entry = text.trim().replace(marker, "");
    const above = open.findLastIndex((level) => level.indent < indent);
    const parent = open[above]?.tag;

    if (COMMENT.test(text.trim())) {
      warnings.tally(line, "A comment or heading was left out.", "comments and headings");
    } else if (/^\{.*\}$/.test(entry)) {
      const owner = parent ?? open.at(-1)?.tag;
      if (owner === undefined)
        warnings.add(line, "A synonym with no tag above it was left out.", "synonyms of no tag");
      else tags.describe(owner, { synonyms: [unquote(entry.slice(1, -1))] }, line);
    } else {
      const name = unquote(/^\[([^[\]]+)\]$/.exec(entry)?.[1] ?? entry);
      open.length = above + 1;
      open.push({ indent, tag: tags.add(parent ?? null, name, line) });
    }
  }
}

/** Only when every line has a marker is `1. FC Köln` a numbered entry rather than a name. */
function isMarkedList(source: string): boolean {
  for (const { text } of filledLines(source)) {
    if (!BULLET_OR_NUMBER.test(text.trim()) && !COMMENT.test(text.trim())) return false;
  }
  return true;
}

export function* writeKeywords({ tags }: Pick<Outline, "tags">): Generator<string> {
  for (const { tag, depth } of walk(tags)) {
    const indent = "\t".repeat(depth);
    yield `${indent}${printLeadingName(tag.name)}\n`;
    for (const synonym of tag.synonyms)
      yield `${indent}\t{${synonym.startsWith('"') ? quote(synonym) : synonym}}\n`;
  }
}
