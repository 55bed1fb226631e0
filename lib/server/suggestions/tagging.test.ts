import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf } from "@/lib/model/collections";
import { compareKeys } from "@/lib/model/order";
import { proposalKey, SCORES } from "@/lib/model/suggestions/proposals";
import type { Asked } from "@/lib/model/suggestions/tag-signs";
import { perProcess, type Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import { withModel } from "./models";
import { itemsForTag, suggestTagsFor, untaggedPage } from "./tagging";

const suggested = async (tree: Scope, item: Asked | string, least = SCORES.likelyTag) =>
  (await suggestTagsFor(tree, typeof item === "string" ? { title: item } : item, 5))
    .filter(({ score }) => score >= least)
    .map(({ path }) => path.at(-1));

test.each([
  ["Kubernetes ingress in 10 minutes", ["kubernetes"]],
  ["Running k8s at home", ["kubernetes"]],
  ["Ruby programming for beginners", ["ruby"]],
  ["Notes on DataScience", ["data science"]],
  ["Modern C++ design", ["c++"]],
  ["Kürbis im Herbst", ["Kurbis"]],
  ["机器学习入门", ["机器学习"]],
  ["Feeding a starter with rye flour", ["sourdough"]],
  ["Let it go", []],
  ["The weather tomorrow", []],
])("a tree with no items has tags for %j", async (title, tags) => {
  const tree = await TestTree.of(
    "ops > kubernetes",
    "programming > ruby",
    "programming > c++",
    "programming > c",
    "data science",
    "Kurbis",
    "机器学习",
    "sourdough",
    "go",
  );
  await tree.run({ type: "editSynonyms", id: await tree.id("kubernetes"), add: ["k8s"] });
  await tree.run({
    type: "updateTag",
    id: await tree.id("sourdough"),
    description: "Bread from a starter of rye flour and water",
  });
  expect(await suggested(tree, title)).toEqual(tags);
});

test("a tagging counts at once, with its reason, and stops counting when it is undone or its tag goes", async () => {
  const tree = await TestTree.of("baking", "travel");
  const asked = { title: "Proofing a rye loaf overnight", url: "https://loaves.example/rye" };
  expect(await suggested(tree, asked)).toEqual([]);

  const id = await tree.addItem("Proofing a spelt loaf overnight", [], {
    url: "https://loaves.example/spelt",
  });
  await tree.run({ type: "tagItems", items: [id], add: await tree.ids("baking") });
  expect(await suggestTagsFor(tree, asked, 1)).toMatchObject([
    { path: ["baking"], why: "You gave it to “Proofing a spelt loaf overnight”." },
  ]);
  expect(await suggested(tree, asked)).toEqual(["baking"]);
  expect(await suggested(await TestTree.of("baking"), asked, 0)).toEqual([]);

  await tree.run({ type: "undo" });
  expect(await suggested(tree, asked, 0)).toEqual([]);
  await tree.run({ type: "redo" });
  await tree.merge("baking", "travel");
  expect(await suggested(tree, asked)).toEqual(["travel"]);
  await tree.run({ type: "deleteTags", ids: await tree.ids("travel") });
  expect(await suggested(tree, asked, 0)).toEqual([]);
});

test("the tags that an item has, and those that they imply, are not offered", async () => {
  const tree = await TestTree.of("programming > ruby", "books");
  expect(await suggested(tree, { title: "Ruby programming books", tagIds: await tree.ids("ruby") })).toEqual([
    "books",
  ]);
});

test("a model that has followed many changes knows what a fresh one does", async () => {
  const tree = await TestTree.of();
  const known = () =>
    withModel(tree, ({ collection }) => ({
      tags: [...collection.tags.entries.values()].sort((a, b) => compareKeys(a.id, b.id)),
      items: Object.fromEntries(
        [...collection.items.entries].map(([id, { terms, tagIds }]) => [id, [terms, tagIds.toSorted()]]),
      ),
    }));
  for (const rolls of fc.sample(dice, { seed: 1, numRuns: 150 })) {
    const [tags, items, lists] = await Promise.all(
      (["tags", "items", "lists"] as const).map(async (table) => idsOf(await selectRows(tree, table)).sort()),
    );
    await outcomeOf(tree.run(anyCommand(rolls, { tags: tags!, items, lists })));
    await known();
  }
  const followed = await known();
  expect(Object.keys(followed.items).length).toBeGreaterThan(0);
  perProcess("models", () => ({ states: new Map() })).states.clear();
  expect(followed).toEqual(await known());
});

test("untagged items and a tag's page get their suggestions, until those are dismissed", async () => {
  const tree = await TestTree.of("ops > kubernetes");
  const tagId = await tree.id("kubernetes");
  await tree.addItem("Kubernetes the hard way", ["kubernetes"]);
  const other = await tree.addItem("Kubernetes for managers", ["work"]);
  const [untagged] = [await tree.addItem("Kubernetes ingress"), await tree.addItem("Lunch")];
  expect(idsOf((await untaggedPage(tree, undefined)).items)).toEqual([untagged]);
  expect(idsOf((await itemsForTag(tree, tagId)).items).sort()).toEqual([other, untagged]);

  await tree.run({ type: "dismiss", keys: [proposalKey("tagging", untagged, tagId)] });
  expect(idsOf((await itemsForTag(tree, tagId)).items)).toEqual([other]);
});
