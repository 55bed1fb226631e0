import { expect, test } from "vitest";
import { lines, outlineOf, pathsOf, read, refusalOf, write } from "@/lib/formats/testing/files";

test("a leading number or gid is the source id", async () => {
  const { tags } = await read(lines("# Edition 3", "7 - Toys", "gid://shop/Category/t-1    : Toys > Kites"));
  expect(tags).toMatchObject([
    { name: "Toys", sourceId: "7" },
    { name: "Kites", parent: 0, sourceId: "gid://shop/Category/t-1" },
  ]);
});

test("a parent may be implied, or listed after its child", async () => {
  const outline = await read(lines("2 - a > b > c", "1 - a"));
  expect([pathsOf(outline), outline.tags[0].sourceId, outline.warnings]).toEqual([
    ["a", "a > b", "a > b > c"],
    "1",
    [],
  ]);
});

test("same-named siblings become one tag, with a warning", async () => {
  const outline = await read(lines("a > Ruby", "b > ruby", "a > RUBY"));
  expect(pathsOf(outline)).toEqual(["a", "a > Ruby", "b", "b > ruby"]);
  expect(outline.warnings).toEqual([
    "Line 3: “Ruby” is there twice under one parent; the two became one tag.",
  ]);
});

test("an empty level is refused with its line", async () => {
  expect(await refusalOf(lines("a > b", "", "a > > c"))).toBe(
    "invalid: Line 3: The path “a > > c” has an empty name.",
  );
});

test("an export is not taken for text in a Markdown fence", async () => {
  const names = ["```js", "a", "```"];
  expect(pathsOf(await read(write(outlineOf(names.map((name) => ({ name }))), "paths")))).toEqual(names);
});

test("an export quotes only what would read as syntax", () => {
  const outline = outlineOf([
    { name: "#1", sourceId: "5" },
    { name: "#2", parent: 0 },
    { name: "x > y", parent: 0 },
    { name: "C#" },
  ]);
  expect(write(outline, "paths")).toBe(lines('5 - "#1"', '"#1" > #2', '"#1" > "x > y"', "C#"));
});
