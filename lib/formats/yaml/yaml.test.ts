import { load, YAML11_SCHEMA } from "js-yaml";
import { expect, test } from "vitest";
import type { Outline } from "@/lib/formats/outline/outline";
import { lines, linksOf, outlineOf, pathsOf, read, refusalOf, write } from "@/lib/formats/testing/files";

const readYaml = (...texts: string[]): Promise<Outline> => read(lines(...texts), { name: "tags.yaml" });
const refusal = (...texts: string[]): Promise<string> => refusalOf(lines(...texts), { name: "tags.yaml" });

test("a tag has fields, and a link may point further down the file", async () => {
  const outline = await readYaml(
    "pump:",
    "  description: |",
    "    Moves water",
    "  kind: equip",
    "  synonyms: [p1, Pump]",
    "  alsoUnder: [site > plant, site]",
    "site:",
    "  children:",
    "    plant:",
  );
  expect(outline.tags[0]).toMatchObject({ description: "Moves water", kind: "equip", synonyms: ["p1"] });
  expect(linksOf(outline)).toEqual(["pump -> site > plant", "pump -> site"]);
});

test("synonyms may be text with commas, where quotes keep one together", async () => {
  expect((await readYaml("a:", '  synonyms: b, "c, d"')).tags[0].synonyms).toEqual(["b", "c, d"]);
});

test("keys stay text and keep their order", async () => {
  expect(pathsOf(await readYaml("1.10:", "no:", "null:", "2:", "1:", "0x10:", "__proto__:"))).toEqual([
    "1.10",
    "no",
    "null",
    "2",
    "1",
    "0x10",
    "__proto__",
  ]);
});

test("plain maps and lists nest, across documents", async () => {
  const outline = await readYaml("a:", "  b: [c, null]", "  d:", "    - e: [f]", "---", "- g");
  expect(pathsOf(outline)).toEqual([
    "a",
    "a > b",
    "a > b > c",
    "a > b > null",
    "a > d",
    "a > d > e",
    "a > d > e > f",
    "g",
  ]);
});

test("a list may hold records with a name", async () => {
  const outline = await readYaml("- name: a", "  children:", "    - name: b", "      description: c");
  expect(outline.tags).toMatchObject([{ name: "a" }, { name: "b", parent: 0, description: "c" }]);
});

test.each([
  ["among fields", ["family:", "  children:", "    children:", "      children:", "        toys:"]],
  ["in plain maps", ["family:", "  children: [toys]", "  pets: []"]],
])("a tag may be called children %s", async (_, file) => {
  expect(pathsOf(await readYaml(...file)).slice(0, 3)).toEqual([
    "family",
    "family > children",
    "family > children > toys",
  ]);
});

test("plain tags that resemble fields do not turn the file into fields", async () => {
  const outline = await readYaml("Books: {Children: [Comics]}", "Wood: {kind: [oak]}");
  expect(pathsOf(outline)).toEqual([
    "Books",
    "Books > Children",
    "Books > Children > Comics",
    "Wood",
    "Wood > kind",
    "Wood > kind > oak",
  ]);
});

test("another field gets one warning with a count", async () => {
  const outline = await readYaml("a:", "  description: x", "  marker: true", "b:", "  marker: true");
  expect(pathsOf(outline)).toEqual(["a", "b"]);
  expect(outline.warnings).toEqual([
    "Line 3: A tag has no field “marker”; it was left out. This happened 2 times.",
  ]);
});

test("a repeated key is one tag with the children of both", async () => {
  const outline = await readYaml("a: [b]", "a: [c]");
  expect([pathsOf(outline), outline.warnings]).toEqual([
    ["a", "a > b", "a > c"],
    [expect.stringMatching(/^Line 2: .* twice/)],
  ]);
});

test("a link that is missing, unclear or closes a cycle is left out", async () => {
  const outline = await readYaml("a:", "  alsoUnder: [a > x, x, y]", "  children: [x]", "b: [x]");
  expect(linksOf(outline)).toEqual([]);
  expect(outline.warnings).toEqual([
    "Line 2: The parent “x” is the name of several tags; that link was left out.",
    "Line 2: The parent “y” is not in the file; that link was left out.",
    "Line 2: Putting “a” under “x” would close a cycle; that link was left out.",
  ]);
});

test("aliases and merge keys repeat a branch", async () => {
  const outline = await readYaml(
    "a: &one {kind: room, children: [door]}",
    "b: *one",
    "c: {<<: *one, kind: hall}",
  );
  expect(pathsOf(outline)).toEqual(["a", "a > door", "b", "b > door", "c", "c > door"]);
  expect(outline.tags.map(({ kind }) => kind).filter(Boolean)).toEqual(["room", "room", "hall"]);
});

test("aliases that multiply or hold themselves are refused", async () => {
  const levels = Array.from(
    { length: 30 },
    (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]`,
  );
  expect(await refusal("l0: &l0 [a]", ...levels)).toMatch(/^too_large: Line \d+: The YAML aliases repeat/);
  expect(await refusal("a: &a [*a]")).toMatch(/^invalid: Line 1: The alias “a”/);
});

test("aliases that nest deeper than the call stack are refused", async () => {
  const levels = Array.from(
    { length: 80 },
    (_, level) => `l${level + 1}: &l${level + 1} ${"[".repeat(125)}*l${level}${"]".repeat(125)}`,
  );
  expect(await refusal("l0: &l0 a", ...levels)).toMatch(/^too_large: Line 4: .* more than 64 levels deep/);
});

test("a file of too many values is refused before it is parsed", async () => {
  expect(await refusal("a:\n".repeat(800_000))).toMatch(/^too_large: .*more YAML values/);
});

test.each([
  [["a:", "\tb:"], /^invalid: Line 2: .*tab characters/],
  [["a:", '  description: "cut'], /^invalid: Line \d: .*cut off/],
  [["a:", "  description: [x]", "  kind: room"], /^invalid: Line 2: “description” must be text/],
  [["a:", "[b]:"], /^invalid: Line 2: A name must be text/],
])("%j is refused with its line", async (file, cause) => {
  expect(await refusal(...file)).toMatch(cause);
});

test("an export's names are text to an older YAML reader too", () => {
  const names = ["no", "On", "1.10", "~", "2024-01-01", "plain"];
  const file = write(outlineOf(names.map((name) => ({ name }))), "yaml");
  expect(Object.keys(load(file, { schema: YAML11_SCHEMA }) as object)).toEqual(names);
});
