import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanName, cleanSynonyms, sameName } from "./names";
import { parsePath, printEntry, printPath, splitEntries } from "./tags/path-text";
import { awkwardName } from "./testing/awkward-name";

test.each(["C#", ".NET", "TCP/IP", "2024", "a, b", "<b>", "😀".repeat(200)])("%s is a name", (name) => {
  expect(cleanName(name)).toBe(name);
});

test("a name is trimmed, has single spaces and is composed", () => {
  expect(cleanName("  cafe\u0301 \t au\nlait ")).toBe("café au lait");
});

test.each([
  [" ", /empty/],
  ["a\0b", /control/],
  ["a\ud800", /broken Unicode/],
  ["x".repeat(201), /longer than 200/],
])("%j is refused", (name, reason) => {
  expect(() => cleanName(name)).toThrow(reason);
});

test("names compare without case or composition, but with accents", () => {
  expect(sameName("FreeBSD", "freebsd")).toBe(true);
  expect(sameName("É", "e\u0301")).toBe(true);
  expect(sameName("é", "e")).toBe(false);
});

test("synonyms differ from each other and from the name", () => {
  expect(cleanSynonyms("JavaScript", ["js", "JS", "javascript", "ES"])).toEqual(["js", "ES"]);
});

test.each([
  ["a > b", ["a", "b"]],
  ["a->b", ["a->b"]],
  ["site.building/floor", ["site.building/floor"]],
  ['12" vinyl > jazz', ['12" vinyl', "jazz"]],
  ['"a > b" > "say \\"hi\\""', ["a > b", 'say "hi"']],
])("the path %s is read", (text, path) => {
  expect(parsePath(text)).toEqual(path);
});

test("any list of paths reads back as it was printed", () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(awkwardName, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 }),
      (paths) => {
        expect(paths.map((path) => parsePath(printPath(path)))).toEqual(paths);
        expect(splitEntries(paths.map(printEntry).join(", ")).map(parsePath)).toEqual(paths);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});
