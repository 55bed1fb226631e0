import { expect, test } from "vitest";
import type { BatchStep } from "@/lib/model/commands";
import { newId } from "@/lib/model/rows";
import { pairKeys, SCORES } from "@/lib/model/suggestions/proposals";
import type { Scope } from "@/lib/server/db/connection";
import { getItem } from "@/lib/server/items/queries";
import { createOntology } from "@/lib/server/ontologies/catalog";
import { publish } from "@/lib/server/ontologies/versions";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import { readTidying, targetsFor } from "./tidy";

async function proposals(scope: Scope) {
  const { tree, tidying } = await readTidying(scope);
  const path = (id: string) => tree.path(id).join(" > ");
  return {
    ...tidying,
    twins: tidying.twins.map(({ ids }) => ids.map(path)),
    nesting: Object.fromEntries(
      tidying.nesting
        .filter(({ score }) => score >= SCORES.likelyParent)
        .map(({ tagId, id }) => [path(tagId), path(id)]),
    ),
    unused: tidying.unused.map(path),
  };
}

test.each([
  ["article", "articles"],
  ["library", "Libraries"],
  ["web design", "web-design", "WebDesign"],
  ["café", "cafe"],
  ["canción", "canciones"],
  ["Rezept", "Rezepte"],
  ["рецепт", "рецепты"],
  ["javascript", "javascirpt"],
  ["c#", "csharp"],
  ["code > Ruby", "ruby"],
])("%j and %j are twins", async (...paths) => {
  const found = (await proposals(await TestTree.of(...paths))).twins;
  expect(found.map((group) => group.toSorted())).toEqual([paths.toSorted()]);
});

test.each([
  ["c", "c++", "c#"],
  ["css", "cs", "CS3"],
  ["python2", "python3"],
  ["v1.10", "v11.0"],
  ["news", "new"],
  ["http", "https"],
  [".net", "net"],
  ["form", "from"],
  ["plane", "planet"],
  ["austria", "australia"],
  ["painting", "printing"],
  ["code > ruby", "gems > ruby"],
  ["code > ruby", "gems > ruby", "ruby"],
])("%j and %j are not", async (...paths) => {
  expect((await proposals(await TestTree.of(...paths))).twins).toEqual([]);
});

test("the survivor is the most used, a shared synonym makes twins, and a dismissal lasts until it is undone", async () => {
  const tree = await TestTree.of("film", "movie");
  await tree.addItem("one", ["movie"]);
  await tree.run({ type: "editSynonyms", id: await tree.id("film"), add: ["Movie"] });
  expect((await proposals(tree)).twins).toEqual([["movie", "film"]]);

  const ids = await tree.ids("film", "movie");
  await tree.run({ type: "dismiss", keys: pairKeys("twins", ids) });
  await tree.addItem("two", ["film"]);
  expect((await proposals(tree)).twins).toEqual([]);
  await tree.revert((await tree.revision()) - 1);
  expect((await proposals(tree)).twins).toHaveLength(1);
});

test("a loose tag gets a parent from its name, from its items' tags, and from an ontology", async () => {
  const tree = await TestTree.of("typed clojure", "quince jam", "conserves", "unrelated");
  for (let n = 0; n < 12; n++) await tree.addItem(`item ${n}`, ["clojure", ...(n < 4 ? ["leiningen"] : [])]);
  for (let n = 0; n < 40; n++) await tree.addItem(`other ${n}`, ["elsewhere"]);
  const { id } = await createOntology(tree.db, { name: newId() });
  await publish(await new TestTree(tree.db, id).grow("conserves > jams > quince jam"), {});

  expect(await proposals(tree)).toMatchObject({
    nesting: { "typed clojure": "clojure", leiningen: "clojure", "quince jam": "conserves" },
    unused: ["conserves", "quince jam", "typed clojure", "unrelated"],
  });
  expect(Object.keys((await proposals(tree)).nesting)).toHaveLength(3);
});

test("the likely targets of a tag come first, and none is inside it", async () => {
  const tree = await TestTree.of(
    "Tools > Hand Saws > Bow Saws",
    "Tools > Hand Saws > Coping Saws",
    "Garden",
    "Pruning Saws > Pole Saws",
    "art",
    "article",
    "articles",
  );
  const { parents } = await targetsFor(tree, await tree.id("Pruning Saws"));
  expect(parents[0]).toMatchObject({ path: ["Tools", "Hand Saws"] });
  expect(parents.map(({ path }) => path[0])).not.toContain("Pruning Saws");
  expect((await targetsFor(tree, await tree.id("article"))).twins[0]).toMatchObject({
    path: ["articles"],
    why: "One is the plural of the other.",
  });
});

test("merging duplicates loses no tag, text, state, list place or earliest date, and is undone whole", async () => {
  const tree = await TestTree.of();
  const oldest = await tree.addItem("A page", ["a"], {
    url: "http://www.example.org/page/",
    body: "Shared\n\nFirst",
    unread: true,
  });
  const second = await tree.addItem("The same page", ["a", "b"], {
    url: "https://example.org/page?utm_source=x",
    body: "Shared\n\nSecond",
    starred: true,
  });
  const others = [
    await tree.addItem("Before", [], { url: "https://example.org/page#part" }),
    await tree.addItem("After"),
  ];
  const listId = newId();
  await tree.run({ type: "createList", id: listId, name: "list" });
  await tree.run({ type: "placeEntries", listId, items: [others[0]!, oldest, others[1]!] });
  expect((await proposals(tree)).duplicates).toMatchObject([{ ids: [oldest, second] }]);

  const [before, { createdAt }] = [await tree.dump(), await getItem(tree, oldest)];
  await tree.run({ type: "mergeItems", ids: [second, oldest] });
  expect(await getItem(tree, second)).toMatchObject({
    ...{ createdAt, unread: true, starred: true, title: "The same page" },
    body: "Shared\n\nSecond\n\nFirst\n\nAlso saved as: A page",
    tags: [{ path: ["a"] }, { path: ["b"] }],
  });
  expect(await tree.titles({ list: listId })).toEqual(["Before", "The same page", "After"]);
  await tree.run({ type: "undo" });
  expect(await tree.dump()).toEqual(before);
});

test("a batch is one change, or none", async () => {
  const tree = await TestTree.of("a", "b", "c");
  await tree.addItem("item", ["a"]);
  const [[a, b, c], before, revision] = [
    await tree.ids("a", "b", "c"),
    await tree.dump(),
    await tree.revision(),
  ];
  const commands: BatchStep[] = [
    { type: "mergeTags", id: a!, into: b! },
    { type: "moveTags", ids: [b!], parentId: c },
  ];

  expect(
    await outcomeOf(tree.run({ type: "batch", summary: "x", commands: [...commands, commands[0]!] })),
  ).toBe("not_found");
  expect(await tree.dump()).toEqual(before);
  await tree.run({ type: "batch", summary: "Tidied", commands });
  expect([await tree.sketch(), await tree.titles("#c"), await tree.revision()]).toEqual([
    "c(b)",
    ["item"],
    revision + 1,
  ]);
  await tree.revert(revision + 1);
  expect(await tree.dump()).toEqual(before);
});
