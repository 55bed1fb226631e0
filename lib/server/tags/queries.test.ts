import { beforeAll, expect, test } from "vitest";
import type { Tag } from "@/lib/model/tags/views";
import { statementsOf } from "@/lib/server/db/testing/database";
import { countItems } from "@/lib/server/items/tally";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import * as read from "./queries";

let tree: TestTree;
const id: Record<string, string> = {};

beforeAll(async () => {
  tree = await TestTree.of("a > b > c", "a > b > d", "a > e", "f > g");
  await tree.link("b", "g");
  for (const name of "abcdefg") id[name] = await tree.id(name);
  await tree.addItem("one", ["c", "d"]);
  await tree.addItem("two", ["e"]);
});

const reads: [string, (scope: TestTree) => Promise<Tag[]>, string][] = [
  ["the tree in preorder", (scope) => read.listTags(scope), "abcdefg"],
  ["two levels", (scope) => read.listTags(scope, { levels: 2 }), "abefg"],
  ["roots", (scope) => read.listTags(scope, { only: "roots" }), "af"],
  ["leaves", (scope) => read.listTags(scope, { only: "leaves" }), "cdeg"],
  ["a branch", (scope) => read.listTags(scope, { root: id.b }), "bcd"],
  ["a branch's first level", (scope) => read.listTags(scope, { root: id.b, levels: 1 }), "b"],
  ["ancestors", (scope) => read.ancestors(scope, id.c!), "ba"],
  ["all ancestors", (scope) => read.ancestors(scope, id.c!, "all"), "bagf"],
  ["descendants", (scope) => read.descendants(scope, id.f!), "g"],
  ["all descendants", (scope) => read.descendants(scope, id.f!, "all"), "bcdg"],
  ["children", (scope) => read.children(scope, id.a!), "be"],
  ["siblings", (scope) => read.siblings(scope, id.b!), "e"],
  ["a root's siblings", (scope) => read.siblings(scope, id.a!), "f"],
  ["a branch's leaves", (scope) => read.leaves(scope, id.a!), "cde"],
  ["a leaf's leaves", (scope) => read.leaves(scope, id.c!), ""],
  ["leaves on two levels", (scope) => read.listTags(scope, { root: id.a, only: "leaves", levels: 2 }), "e"],
  ["one tag", async (scope) => [await read.getTag(scope, id.d!)], "d"],
  ["a path", async (scope) => [await read.findTag(scope, "a > b > d")], "d"],
];

test.each(reads)("reading %s is one SELECT", async (_, query, expected) => {
  expect((await query(tree)).map((tag) => tag.name).join("")).toBe(expected);
  expect(await statementsOf(() => query(tree))).toHaveLength(1);
});

test.each(reads.slice(4))("another tree finds no %s", async (_, query) => {
  expect(await refusalOf(query(await TestTree.of()))).toMatchObject({ code: "not_found" });
});

test("a tag knows its place, its neighbours and its size", async () => {
  expect(await read.getTag(tree, id.b!)).toEqual({
    ...{ id: id.b, name: "b", parentId: id.a, position: 1, depth: 1, path: ["a", "b"] },
    ...{ description: "", kind: null, color: null, sourceId: null, synonyms: [], alsoUnder: [id.g] },
    ...{
      code: null,
      hiddenSynonyms: [],
      language: null,
      labels: [],
      notes: [],
      matches: [],
      related: [],
      replaces: [],
    },
    ...{ previousId: null, nextId: id.e, descendantCount: 2, itemCount: 1 },
  });
  expect(await read.getTag(tree, id.f!)).toMatchObject({
    position: 2,
    previousId: id.a,
    nextId: null,
    itemCount: 1,
  });
});

test("a branch's tags are as they are in the whole tree, and as each is alone", async () => {
  const all = await read.listTags(tree);
  expect(all).toEqual(await read.getTags(tree, Object.values(id)));
  for (const { id: root, path } of all)
    expect(await read.listTags(tree, { root })).toEqual(
      all.filter((tag) => path.every((name, depth) => tag.path[depth] === name)),
    );
});

test("the tree nests to a depth limit", async () => {
  expect(read.nest(await read.listTags(tree, { levels: 2 }))).toMatchObject([
    { name: "a", children: [{ name: "b", children: [] }, { name: "e" }] },
    { name: "f", children: [{ name: "g" }] },
  ]);
});

test("a branch counts each item once, through links too", async () => {
  expect(await countItems(tree, [id.a!, id.b!, id.f!])).toEqual({ [id.a!]: 2, [id.b!]: 1, [id.f!]: 1 });
});
