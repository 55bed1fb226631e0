import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMATS, READ_FORMATS, type ReadFormat } from "@/lib/model/files/formats";
import { STATES } from "@/lib/model/items/fields";
import { parsePath } from "@/lib/model/tags/path-text";
import type { Outline, OutlineItem, OutlineTag } from "./outline/outline";
import { pathOf, walk } from "./outline/walk";
import { anyOutline } from "./testing/arbitraries";
import { outlineOf, pathsOf, read, write } from "./testing/files";

const RUNS = { seed: 20260101, numRuns: 80 };

/** Tags in the order of the page, with paths in place of indexes, and only the given fields. */
function tagsOf({ tags }: Outline, ...fields: (keyof OutlineTag)[]): unknown[] {
  return [...walk(tags)].map(({ tag, index }) => {
    const values = { ...tag, alsoUnder: tag.alsoUnder.map((parent) => pathOf(tags, parent)) };
    return [pathOf(tags, index), ...fields.map((field) => values[field])];
  });
}

function itemsOf({ tags, items }: Outline, ...fields: (keyof OutlineItem)[]): unknown[][] {
  return items.map((item) => [
    ...fields.map((field) => item[field]),
    [...item.tags.map((tag) => pathOf(tags, tag)), ...item.tagTexts.map(parsePath)],
  ]);
}

const DETAILS = ["description", "kind", "synonyms", "alsoUnder"] as const;
const LINK = ["url", "title", "body", "createdAt", "updatedAt"] as const;

/** What each format must bring back. */
const CARRIED: Record<ReadFormat, (outline: Outline) => unknown> = {
  json: (outline) => [
    tagsOf(outline, "id", "sourceId", "color", ...DETAILS),
    itemsOf(outline, "id", "kind", "ref", ...STATES, ...LINK),
    outline.lists,
    outline.searches,
  ],
  yaml: (outline) => tagsOf(outline, ...DETAILS),
  paths: (outline) => [
    tagsOf(outline),
    [...walk(outline.tags)].map(({ tag }) => tag.sourceId?.match(/^(\d+|gid:\/\/\S+)$/)?.[0]),
  ],
  keywords: (outline) => tagsOf(outline, "synonyms"),
  table: (outline) => tagsOf(outline, "sourceId", ...DETAILS),
  skos: (outline) => tagsOf(outline, "sourceId", ...DETAILS),
  bookmarks: (outline) => [
    tagsOf(outline, "description"),
    new Set(itemsOf(outline, ...LINK).filter(([url]) => url)),
  ],
  items: (outline) => itemsOf(outline, "kind", "ref", ...LINK),
};

describe.each(READ_FORMATS)("an export as %s", (format) => {
  test.each([
    ["its format is chosen", { format }],
    ["only its name is known", { name: `tags.${FORMATS[format].extension}` }],
    ["it is pasted", {}],
  ])("reads back without a warning when %s", async (_, options) => {
    await fc.assert(
      fc.asyncProperty(anyOutline, async (outline) => {
        const back = await read(write(outline, format), options);
        expect(CARRIED[format](back)).toEqual(CARRIED[format](outline));
        expect(back.warnings).toEqual([]);
      }),
      RUNS,
    );
  });
});

test.each(READ_FORMATS.filter((format) => format !== "items"))(
  "%s carries the deepest path of the longest names",
  async (format) => {
    const name = '"'.repeat(200);
    const outline = outlineOf(
      Array.from({ length: 64 }, (_, depth) => ({
        name,
        parent: depth === 0 ? null : depth - 1,
        synonyms: ["other"],
      })),
    );
    expect(pathsOf(await read(write(outline, format), { format }))).toEqual(pathsOf(outline));
  },
);
