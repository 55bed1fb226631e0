import { constants } from "node:buffer";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lines, outlineOf, pathsOf, read, refusalOf, write } from "@/lib/formats/testing/files";
import { writeOutline } from "@/lib/formats/write";
import { attempt, Refusal } from "@/lib/model/refusal";
import { entriesOf, membersOf, valueOf, wholeJson } from "./json-records";

/** The parts start on line 2. */
const exported = (...parts: string[]): string => lines('{"format": "tagtree", "version": 1,', ...parts, "}");

test("an empty tree is a valid export", async () => {
  const file = write(outlineOf([]), "json");
  expect(JSON.parse(file)).toEqual({
    format: "tagtree",
    version: 1,
    tags: [],
    items: [],
    lists: [],
    searches: [],
    adoptions: [],
  });
  expect(await read(file)).toEqual(outlineOf([]));
});

test("text keeps its white space and invisible characters, and twins with ids stay two", async () => {
  const item = { title: "a", url: "x:1", body: "\ufeff  code\r\n\n" };
  const ids = ["0b0e7f5e-52c1-4b5a-9d57-3f1c6a1d0001", "0b0e7f5e-52c1-4b5a-9d57-3f1c6a1d0002"];
  const outline = outlineOf(
    [{ name: "a", description: " b\n" }],
    ids.map((id) => ({ id, ...item })),
  );
  expect(await read(write(outline, "json"))).toEqual(outline);
});

test("a newer version is refused before its rows are judged", async () => {
  expect(await refusalOf('{"format": "tagtree", "tags": [["new shape"]], "version": 2}')).toMatch(
    /^invalid: .* version 2, .* Upgrade Tagtree/,
  );
});

test("missing rows and unknown parts are reported", async () => {
  const outline = await read(
    exported(
      '"tags": [{"id": 1, "name": "a", "parentId": 2}],',
      '"extras": [],',
      '"lists": [{"id": 1, "name": "l", "itemIds": [3]}]',
    ),
  );
  expect(outline.warnings).toEqual([
    "Line 2: The tag “2” is not in the file; that link was left out.",
    "Line 3: An export has no part “extras”; it was left out.",
    "Line 4: The item “3” is not in the file; that link was left out.",
  ]);
});

test("a field that a row does not have is reported", async () => {
  const { warnings } = await read(
    exported(
      '"tags": [{"id": 1, "name": "a"}, {"id": 2, "name": "b", "parent": 1}],',
      '"items": [{"id": 1, "title": "c", "tags": [2]}]',
    ),
  );
  expect(warnings).toEqual([
    "Line 2: No tag has a field “parent”; it was left out.",
    "Line 3: No item has a field “tags”; it was left out.",
  ]);
});

test("case tells ids apart, unless they are UUIDs", async () => {
  const id = "0b0e7f5e-52c1-4b5a-9d57-3f1c6a1d0001";
  const tags = [
    { id: id.toUpperCase(), name: "a" },
    { id: "xY", name: "b", parentId: id },
    { id: "Xy", name: "c", parentId: "xY" },
  ];
  const outline = await read(exported(`"tags": ${JSON.stringify(tags)}`));
  expect([outline.tags[0].id, pathsOf(outline).at(-1)]).toEqual([id, "a > b > c"]);
});

test.each([
  [
    ['"tags": [{"id": 1, "name": "a"},', '{"id": 2, "name": 5}]'],
    /^invalid: Line 3: This is not a valid tag in its name/,
  ],
  [
    ['"tags": [{"id": 1, "name": "a"},', '{"id": 1, "name": "b"}]'],
    /^invalid: Line 3: An earlier tag has the id “1”/,
  ],
  [['"tags": {}'], /^invalid: Line 2: A JSON list was expected/],
  [['"tags": [{"id": 1, "name": "a"},]'], /^invalid: Line 2: The JSON is malformed/],
  [[`"tags": ${"[".repeat(40)}`], /^too_large: Line 2: The JSON is nested/],
])("%j is refused", async (parts, cause) => {
  expect(await refusalOf(exported(...parts))).toMatch(cause);
});

test("cutting JSON into records accepts and gives what JSON.parse does", async () => {
  const token = fc.constantFrom(...'[ ] { } , , : " \\ 1 "a" "\\\\" "\\"]" "b":2 null'.split(" "), " ", "\n");
  const list = fc.oneof(
    fc.array(fc.jsonValue({ maxDepth: 3 })).map((values) => JSON.stringify(values, null, 1)),
    fc.array(token, { maxLength: 5 }).map((tokens) => `[${tokens.join("")}]`),
  );
  const map = fc.array(token, { maxLength: 5 }).map((tokens) => `{${tokens.join("")}}`);
  await fc.assert(
    fc.asyncProperty(fc.oneof(list, map), async (text) => {
      const whole = wholeJson(Buffer.from(text));
      const cut = await attempt(() =>
        text.startsWith("[")
          ? Array.from(membersOf(whole), valueOf)
          : Object.fromEntries(Array.from(entriesOf(whole), ([key, value]) => [key, valueOf(value)])),
      );
      if (cut instanceof Refusal) expect(() => JSON.parse(text)).toThrow();
      else expect(cut).toEqual(JSON.parse(text));
    }),
    { seed: 20260104, numRuns: 2000 },
  );
});

test("an export is written in chunks", () => {
  const items = Array.from({ length: 10 }, () => ({ title: "a", body: "b".repeat(100_000) }));
  const lengths = Array.from(writeOutline(outlineOf([], items), "json"), (chunk) => chunk.length);
  expect(lengths.length).toBeGreaterThanOrEqual(items.length);
  expect(Math.max(...lengths)).toBeLessThan(200_000);
});

test("an export longer than any string is read", async () => {
  const file = Buffer.alloc(constants.MAX_STRING_LENGTH + 1000, "x");
  const end = '", "tags": [{"id": 1, "name": "last"}]}';
  file.write('{"format": "tagtree", "version": 1, "padding": "');
  file.write(end, file.length - end.length);
  expect(pathsOf(await read(file))).toEqual(["last"]);
});
