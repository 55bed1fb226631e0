import { expect, test } from "vitest";
import { lines, outlineOf, pathsOf, read, write } from "@/lib/formats/testing/files";

test.each([
  ["tabs", lines("a", "\tb", "\t\tc", "\td", "e")],
  ["two spaces", lines("a", "  b", "    c", "  d", "e")],
  ["tabs and spaces", lines("a", "\tb", "    \tc", "    d", "e")],
  ["an indented whole", lines("  a", "     b", "       c", "     d", "  e")],
  ["bullets", lines("- a", "  * b", "    + c", "  • d", "- e")],
  ["numbers", lines("1. a", "   1) b", "      - c", "   2) d", "2. e")],
])("an outline with %s", async (_, file) => {
  expect(pathsOf(await read(file))).toEqual(["a", "a > b", "a > b > c", "a > d", "e"]);
});

test("a number stays part of a name unless every line has a marker", async () => {
  expect(pathsOf(await read(lines("Clubs", "\t1. FC Nord")))).toEqual(["Clubs", "Clubs > 1. FC Nord"]);
});

test("braces hold a synonym of the tag that they are indented under, and brackets a category", async () => {
  const { tags } = await read(lines("[Birds]", "\tOwl", "\t\t{Strix}", "\t\t{owl}", "\t{Aves}"));
  expect(tags).toMatchObject([
    { name: "Birds", synonyms: ["Aves"] },
    { name: "Owl", synonyms: ["Strix"] },
  ]);
});

test("what cannot be a tag is reported", async () => {
  expect((await read(lines("{lost}", "# Heading", "a", "\tb"), { format: "keywords" })).warnings).toEqual([
    "Line 1: A synonym with no tag above it was left out.",
    "Line 2: A comment or heading was left out.",
  ]);
});

test("an export is indented by tabs", () => {
  const outline = outlineOf([
    { name: "a", synonyms: ["b"] },
    { name: "{c}", parent: 0 },
  ]);
  expect(write(outline, "keywords")).toBe(lines("a", "\t{b}", '\t"{c}"'));
});
