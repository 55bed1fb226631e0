import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMATS, READ_FORMATS, type ReadFormat } from "@/lib/model/files/formats";
import { STATES } from "@/lib/model/items/fields";
import { parsePath } from "@/lib/model/tags/path-text";
import type { Outline, OutlineItem, OutlineTag } from "./outline/outline";
import { pathOf, walk } from "./outline/walk";
import { anyOutline } from "./testing/arbitraries";
import { outlineOf, pathsOf, pathText, read, statementsIn, write } from "./testing/files";

const RUNS = { seed: 20260101, numRuns: 80 };

/** Tags in the order of the page, with paths in place of indexes, and only the given fields. */
function tagsOf({ tags }: Outline, ...fields: (keyof OutlineTag)[]): unknown[] {
  return [...walk(tags)].map(({ tag, index }) => {
    const asSet = (entries: unknown[]) =>
      entries.map((entry) => JSON.stringify(entry, ["role", "type", "text", "language", "iri"])).sort();
    const values = {
      ...tag,
      alsoUnder: tag.alsoUnder.map((parent) => pathOf(tags, parent)),
      related: asSet(tag.related.map((other) => pathOf(tags, other))),
      ...{ labels: asSet(tag.labels), notes: asSet(tag.notes), matches: asSet(tag.matches) },
    };
    return [pathOf(tags, index), ...fields.map((field) => values[field])];
  });
}

function itemsOf({ tags, items }: Outline, ...fields: (keyof OutlineItem)[]): unknown[][] {
  return items.map((item) => [
    ...fields.map((field) => item[field]),
    [...item.tags.map((tag) => pathOf(tags, tag)), ...item.tagTexts.map(parsePath)],
  ]);
}

const withPathsAsIds = (outline: Outline): Outline => ({
  ...outline,
  tags: outline.tags.map((tag, index) => ({
    ...tag,
    sourceId: null,
    id: encodeURIComponent(pathText(outline, index)),
  })),
});

const DETAILS = ["description", "kind", "synonyms", "alsoUnder"] as const;
const VOCABULARY = ["code", "hiddenSynonyms", "language", "labels", "notes", "matches", "related"] as const;
const LINK = ["url", "title", "body", "createdAt", "updatedAt"] as const;

/** What each format must bring back. */
const CARRIED: Record<ReadFormat, (outline: Outline) => unknown> = {
  json: (outline) => [
    tagsOf(outline, "id", "sourceId", "color", ...DETAILS, ...VOCABULARY),
    itemsOf(outline, "id", "kind", "ref", ...STATES, ...LINK),
    outline.lists,
    outline.searches,
  ],
  yaml: (outline) => tagsOf(outline, ...DETAILS, ...VOCABULARY),
  paths: (outline) => [
    tagsOf(outline),
    [...walk(outline.tags)].map(({ tag }) => tag.sourceId?.match(/^(\d+|gid:\/\/\S+)$/)?.[0]),
  ],
  keywords: (outline) => tagsOf(outline, "synonyms"),
  table: (outline) => tagsOf(outline, "sourceId", ...DETAILS, ...VOCABULARY),
  // SKOS does not say which texts are a tag's own fields, so what must come back is every statement.
  skos: (outline) => [
    tagsOf(outline, "sourceId", "kind", "alsoUnder", "code"),
    statementsIn(write(withPathsAsIds(outline), "skos")),
  ],
  bookmarks: (outline) => [
    tagsOf(outline, "description"),
    new Set(
      itemsOf(outline, ...LINK, ...STATES)
        .filter(([url]) => url)
        .map(([url, title, ...rest]) => [url, String(title).replace(/\s*\n\s*/g, " "), ...rest]),
    ),
  ],
  items: (outline) => itemsOf(outline, "kind", "ref", ...LINK, ...STATES),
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
        expect([back.warnings, back.leftOut]).toEqual([[], []]);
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
