import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { eq } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf } from "@/lib/model/collections";
import type { WriteFormat } from "@/lib/model/files/formats";
import { LIMITS } from "@/lib/model/limits";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { packageRoot } from "@/lib/server/db/package-root";
import { trees } from "@/lib/server/db/schema";
import { selectRows } from "@/lib/server/db/tables";
import { getItem } from "@/lib/server/items/queries";
import { listTags } from "@/lib/server/tags/queries";
import { readTree } from "@/lib/server/tags/source";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";

const bookmarks = (inside: string) => `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>${inside}</DL>`;
const folder = (name: string, inside: string) => `<DT><H3>${name}</H3><DL>${inside}</DL>`;
const link = (title: string, tags = "") =>
  `<DT><A HREF="https://example.org/${title}" TAGS="${tags}">${title}</A>`;

const corpus = process.env.TAGTREE_CORPUS;

describe.skipIf(!corpus)("the real files in the folder that TAGTREE_CORPUS names", () => {
  const expectations: { file: string; format: WriteFormat; expect: object }[] = corpus
    ? JSON.parse(readFileSync(path.join(corpus, "expected.json"), "utf8"))
    : [];

  test.each(corpus ? expectations : [{ file: "each" } as never])(
    "$file gives its figures, once, and its export the same tags",
    async ({ file, format, expect: figures }) => {
      const [tree, bytes] = [await TestTree.of(), readFileSync(path.join(corpus!, file))];
      const report = await tree.import(bytes, { name: file });
      const tags = await listTags(tree);
      expect({
        tags: tags.length,
        roots: tags.filter((tag) => tag.depth === 0).length,
        maxDepth: Math.max(...tags.map((tag) => tag.depth)),
        synonyms: tags.flatMap((tag) => tag.synonyms).length,
        alsoUnder: tags.flatMap((tag) => tag.alsoUnder).length,
        items: (await tree.titles()).length,
      }).toMatchObject(figures);
      expect(report).toMatchObject({ format, tags: { created: tags.length } });
      expect(await tree.import(bytes, { name: file })).toMatchObject({
        tags: { created: 0 },
        items: { created: 0 },
      });
      expect((await readTreeState(tree)).revision).toBe(1);

      const copy = await TestTree.of();
      await copy.import(await tree.export(format));
      const paths = async (scope: TestTree) => (await listTags(scope)).map((tag) => tag.path.join(" > "));
      // A table of items carries no order of tags.
      expect(format === "items" ? (await paths(copy)).sort() : await paths(copy)).toEqual(
        format === "items" ? (await paths(tree)).sort() : await paths(tree),
      );
    },
  );
});

test("a JSON export of any tree, imported into a new account, exports the same, and adds nothing to its own", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 60, maxLength: 60 }), async (sequence) => {
      const [tree, copy] = [await TestTree.of(), await TestTree.of()];
      for (const rolls of sequence) {
        const [items, lists] = [
          idsOf(await selectRows(tree, "items")).sort(),
          idsOf(await selectRows(tree, "lists")).sort(),
        ];
        await outcomeOf(
          tree.run(
            anyCommand(rolls, { tags: idsOf((await readTree(tree)).descendants(null)), items, lists }),
          ),
        );
      }
      const [file, before] = [await tree.export("json"), await tree.dump()];
      await copy.import(file);
      expect(await copy.export("json")).toBe(file);
      await tree.import(file);
      expect(await tree.dump()).toEqual(before);
    }),
    { seed: 1, numRuns: 8, endOnFailure: true },
  );
});

test.each(["json", "yaml", "paths", "keywords", "table", "skos", "bookmarks"] as const)(
  "a %s export gives a new account the same nesting and order",
  async (format) => {
    const [tree, copy] = [
      await TestTree.of("z > y > x", "z > a", "m", '"=1+1" > "a > b"'),
      await TestTree.of(),
    ];
    await tree.move("m", null, "first");
    await copy.import(await tree.export(format));
    expect(await copy.sketch()).toBe("m z(y(x) a) =1+1(a > b)");
  },
);

test("a branch's export holds its own tags, links and items only", async () => {
  const [tree, copy] = [
    await TestTree.of("top > branch > a", "top > branch > b", "outside"),
    await TestTree.of(),
  ];
  await tree.link("b", "a");
  await tree.link("b", "outside");
  await tree.addItem("in", ["a", "outside"]);
  await tree.addItem("out", ["outside"]);
  await copy.import(await tree.export("json", await tree.id("branch")));
  expect([await copy.sketch(), await copy.titles()]).toEqual(["branch(a b^a)", ["in"]]);
});

test("an import merges by path, keeps what the user wrote, and is one undo", async () => {
  const tree = await TestTree.of("a > z", "other");
  await tree.run({ type: "updateTag", id: await tree.id("a"), description: "Mine" });
  const before = await tree.dump();
  const file = "new:\nA:\n  description: Theirs\n  synonyms: [alias]\n  children:\n    y:\n    z:\n";
  expect(await tree.import(file, { dryRun: true })).toMatchObject({ tags: { created: 2, existing: 2 } });
  expect(await tree.dump()).toEqual(before);
  await tree.import(file);
  expect([await tree.sketch(), (await listTags(tree))[0]]).toMatchObject([
    "a(z y) other new",
    { description: "Mine", synonyms: ["alias"] },
  ]);
  await tree.run({ type: "undo" });
  expect(await tree.dump()).toEqual(before);
});

test("folders of one name in different places are different tags", async () => {
  const tree = await TestTree.of();
  await tree.import(
    bookmarks(
      folder("A", folder("Nested", folder("Target", link("one")))) +
        folder("B", folder("Target", link("two"))),
    ),
  );
  expect([await tree.sketch(), await tree.titles("#A"), await tree.titles("#B")]).toEqual([
    "A(Nested(Target)) B(Target)",
    ["one"],
    ["two"],
  ]);
});

test("a name that was merged away leads to its survivor", async () => {
  const tree = await TestTree.of("wh40k", "40k");
  await tree.merge("wh40k", "40k");
  await tree.import(bookmarks(link("codex", "wh40k")));
  await tree.import("wh40k > orks");
  expect([await tree.sketch(), await tree.titles("#=40k")]).toEqual(["40k(orks)", ["codex"]]);
});

test("a known address gains tags instead of a twin, and an ambiguous tag only warns", async () => {
  const tree = await TestTree.of("a > x", "b > x");
  await tree.addItem("Mine", ["own"], { url: "https://example.org/page" });
  const report = await tree.import(bookmarks(link("page", "x,fresh")));
  expect(report).toMatchObject({
    items: { created: 0, existing: 1 },
    warnings: ["“x” names several tags. Its items got a > x."],
  });
  expect(await tree.titles('#own #fresh #"a > x"')).toEqual(["Mine"]);
});

test("an export brings back a deleted item that shares its address with one that is still there", async () => {
  const tree = await TestTree.of();
  const url = "https://example.org/";
  const [gone] = [await tree.addItem("one", ["a"], { url }), await tree.addItem("two", ["b"], { url })];
  const [file, before] = [await tree.export("json"), await tree.dump()];
  await tree.run({ type: "deleteItems", items: [gone] });
  await tree.import(file);
  expect(await tree.dump()).toEqual(before);
});

test("a link that would close a cycle with the tree's own is left out, with a warning", async () => {
  const tree = await TestTree.of("a", "b", "c");
  await tree.link("a", "b");
  const { warnings } = await tree.import("a:\nb:\n  alsoUnder: [a, c]\nc:\n");
  expect([await tree.sketch(), warnings]).toEqual(["a^b b^c c", [expect.stringContaining("cycle")]]);
});

test("an import past a limit of the tree is refused, and writes nothing", async () => {
  const tree = await TestTree.of(Array.from({ length: 63 }, (_, n) => `n${n}`).join(" > "));
  const before = await tree.dump();
  expect(await refusalOf(tree.import("a > b", { parentId: await tree.id("n62") }))).toMatchObject({
    code: "too_large",
  });
  await tree.db
    .update(trees)
    .set({ itemCount: LIMITS.items, tagCount: LIMITS.tags })
    .where(eq(trees.id, tree.treeId));
  expect(await refusalOf(tree.import(bookmarks(link("one"))))).toMatchObject({
    detail: expect.stringContaining("1,000,000 items"),
  });
  expect(await refusalOf(tree.grow("one more"))).toMatchObject({
    detail: expect.stringContaining("250,000 tags"),
  });
  expect(await tree.dump()).toEqual(before);
});

test.each(readdirSync(path.join(packageRoot, "public/starters")))(
  "the starter %s imports without a warning",
  async (name) => {
    const report = await (
      await TestTree.of()
    ).import(readFileSync(path.join(packageRoot, "public/starters", name)), { name });
    expect([report.tags.created > 10, report.warnings]).toEqual([true, []]);
  },
);

test("an address that is saved already gains the file's note, once", async () => {
  const tree = await TestTree.of();
  const id = await tree.addItem("Seeds", [], { url: "https://example.org/", body: "Order in March" });
  for (let round = 0; round < 2; round++) await tree.import("url,note\nhttps://example.org/,Sow thinly\n");
  expect([(await getItem(tree, id)).body, await tree.revision()]).toEqual([
    "Order in March\n\nSow thinly",
    2,
  ]);
});
