import { z } from "zod";
import { readDate } from "@/lib/formats/dates";
import { invalidAt } from "@/lib/formats/messages";
import type { Outline, OutlineItem, OutlineTag } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { pathOf } from "@/lib/formats/outline/walk";
import { maskQuoted, splitValues, unquote } from "@/lib/formats/quoting";
import { unique } from "@/lib/model/collections";
import { printEntry, printPath, splitEntries, splitPath } from "@/lib/model/tags/path-text";
import { headingKey, type Column } from "./columns";
import { csvHeader, csvRow } from "./csv";
import { cellOf, NO_HEADER, readRows, type Sheet } from "./sheet";

const BODY: Column[] = ["body", "description", "excerpt", "highlights"];
const FIELDS: Column[] = ["url", "kind", "ref", "tags", "folder", "created", "updated"];
const textList = z.array(z.string());

export function readItems(sheet: Sheet, { tags, items, warnings }: OutlineBuilder): void {
  const { header } = sheet;
  const { at } = header;
  if (at.url === undefined && at.title === undefined) throw invalidAt(header.line, NO_HEADER);
  const title = at.title === undefined ? "name" : "title";
  const isPocket = header.cells.some((heading) => headingKey(heading) === "timeadded");

  const used = [title, ...FIELDS, ...BODY] as const;
  readRows(
    sheet,
    used.map((column) => at[column]),
    warnings,
    (row) => {
      const { line } = row;
      const cell = (column: Column): string => cellOf(row, header, column);
      const folder = tags.mentionPath(folderPath(cell("folder")), line);
      items.add(
        {
          kind: cell("kind"),
          ref: cell("ref"),
          title: cell(title),
          url: cell("url"),
          body: unique(BODY.map(cell).filter(Boolean)).join("\n\n"),
          tags: folder === null ? [] : [folder],
          tagTexts: isPocket ? cell("tags").split("|") : tagTextsOf(cell("tags")),
          createdAt: readDate(cell("created"), line, warnings),
          updatedAt: readDate(cell("updated"), line, warnings),
        },
        line,
      );
    },
  );
}

/** Raindrop parts nested folders with slashes. */
function folderPath(cell: string): string[] {
  const path = splitPath(cell);
  return (path.length > 1 || unquote(cell) !== cell ? path : cell.split("/")).filter((name) => name.trim());
}

function tagTextsOf(cell: string): string[] {
  const names = jsonListOf(cell);
  if (names) return names.map((name) => printEntry([name.trim()]));
  return /[|;]/.test(maskQuoted(cell)) ? splitValues(cell) : splitEntries(cell);
}

/** Instapaper writes its tags as a JSON list. */
function jsonListOf(cell: string): string[] | undefined {
  if (!/^\[(".*")?\]$/.test(cell)) return undefined;
  try {
    return textList.safeParse(JSON.parse(cell)).data;
  } catch {
    return undefined;
  }
}

/** Tags as the text of a cell or an attribute: their full paths, parted by commas. */
export function printTags(tags: readonly OutlineTag[], item: Pick<OutlineItem, "tags" | "tagTexts">): string {
  const paths = [...item.tags.map((tag) => pathOf(tags, tag)), ...item.tagTexts.map(splitPath)];
  return paths.map((path) => printPath(path, /^\[|["|;,]/)).join(", ");
}

export function* writeItems({ tags, items }: Outline): Generator<string> {
  yield csvHeader(["title", "url", "tags", "body", "kind", "ref", "created", "updated"]);
  for (const item of items) {
    const { title, url, body, kind, ref, createdAt, updatedAt } = item;
    yield csvRow(
      [title, url, printTags(tags, item), body, kind, ref, createdAt, updatedAt].map((cell) => cell ?? ""),
    );
  }
}
