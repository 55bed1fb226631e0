import { expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { getSearches } from "@/lib/server/lists/queries";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { searchItems } from "./did-you-mean";
import { savedAt, type Listing } from "./queries";
import { tally } from "./tally";

const tree = await TestTree.of("cooking > baking > sourdough", "JavaScript", "machine learning", "мёд");
await tree.run({ type: "editSynonyms", id: await tree.id("baking"), add: ["oven"] });
await tree.addItem("Baking tins", [], { url: "https://shop.example.org/K%C3%BCrbis" });
await tree.addItem("A weekend loaf", ["sourdough"], { url: "https://www.example.org/", unread: true });
await tree.addItem("Part 10", ["JavaScript"], { body: "Bakingsoda, internationalisation", starred: true });
await tree.addItem("Part 2", ["machine learning"], {
  url: "https://notexample.org/",
  body: "привет",
  archived: true,
});

const found = async (q: string, more: Listing = {}) =>
  (await searchItems(tree, { q, ...more })).cards.map((card) => card.title);
const broad = { match: "broad", sort: "relevance" } as const;

test("a word finds through tags only when that is asked for, and the best come first, page after page", async () => {
  expect(await found("baking")).toEqual(["Part 10", "Baking tins"]);
  expect(await found("baking", broad)).toEqual(["Baking tins", "A weekend loaf", "Part 10"]);
  expect([
    await found("OVEN loaf", broad),
    await found("machine learning", broad),
    await found("-cooking -part", broad),
  ]).toEqual([["A weekend loaf"], ["Part 2"], ["Baking tins"]]);
  const { next } = await searchItems(tree, { q: "baking", ...broad, limit: 1 });
  expect(await found("baking", { ...broad, cursor: next! })).toEqual(["A weekend loaf", "Part 10"]);
});

test.each([
  ["Kürbis", ["Baking tins"]],
  ["K%C3%BCrbis", ["Baking tins"]],
  ["site:EXAMPLE.org", ["A weekend loaf", "Baking tins"]],
  ["site:https://shop.example.org/a", ["Baking tins"]],
  ["-site:example.org", ["Part 2", "Part 10"]],
  ["is:unread or is:Starred", ["Part 10", "A weekend loaf"]],
  ["is:archived", ["Part 2"]],
])("%s finds %s", async (q, titles) => expect(await found(q)).toEqual(titles));

test("numbers in titles sort by their value, and archived items are left out only on request", async () => {
  expect(await found("part", { sort: "title" })).toEqual(["Part 2", "Part 10"]);
  expect([
    await found("part", { hideArchived: true }),
    await found("part is:archived", { hideArchived: true }),
  ]).toEqual([["Part 10"], ["Part 2"]]);
  expect(await tally(tree, { q: "part", hideArchived: true }, 1)).toMatchObject({ total: 1, archived: 1 });
});

test.each([
  ["sourdogh", "sourdough"],
  ["ewekend  is:unread", "weekend  is:unread"],
  ["internationalization", "internationalisation"],
  ["превет", "привет"],
  ["sourdogh is:starred", undefined],
  ["zzzzzz", undefined],
])("%s is offered %s", async (q, better) =>
  expect((await searchItems(tree, { q, ...broad })).didYouMean).toBe(better),
);

test("a tag that does not exist is still refused, with a near one", async () => {
  expect(await refusalOf(searchItems(tree, { q: "#javascrpt part" }))).toMatchObject({
    code: "invalid",
    didYouMean: "#JavaScript part",
  });
});

test("marking is one change of only the items that it alters", async () => {
  const own = await TestTree.of();
  for (const unread of [true, false]) await own.addItem(`${unread}`, [], { unread });
  const before = await own.dump();
  await own.run({ type: "markItems", items: { q: "" }, unread: false });
  expect([
    await own.titles("is:unread"),
    (await own.dump()).items.filter((row: string) => before.items.includes(row)).length,
  ]).toEqual([[], 1]);
  await own.run({ type: "undo" });
  expect(await own.dump()).toEqual(before);
});

test("spellings of one address are one item in an import and in a paste, and stay as they were given", async () => {
  const own = await TestTree.of();
  await own.import("title,url,tags\nHome,https://EXAMPLE.org,a\nHome,https://example.org/,b");
  await own.import("title,url,tags\nAgain,https://example.org:443,c\nNear,http://example.org/,d");
  await own.addItem("Pasted", ["e"], { url: "https://example.org/", reuse: true });
  expect([await own.titles("#a #b #c #e"), await own.titles()]).toEqual([["Home"], ["Near", "Home"]]);
  expect(await savedAt(own, "https://www.example.org/?utm_source=x")).toMatchObject({
    exact: false,
    card: { url: "https://EXAMPLE.org" },
  });
});

test("a saved search follows its tags and lists through a rename, a move and a merge, and back", async () => {
  const [own, id, listId] = [await TestTree.of("a > ruby", "b > ruby", "c", "d", "e"), newId(), newId()];
  await own.run({ type: "createList", id: listId, name: "Queue" });
  await own.run({ type: "createSearch", id, name: "Mine", q: '(#ruby  OR #=c) -#"b > ruby" list:queue "c"' });
  const steps: [() => Promise<unknown>, string][] = [
    [
      async () => own.run({ type: "updateTag", id: await own.id("c"), name: "my c" }),
      '(#ruby  OR #="my c") -#"b > ruby" list:queue "c"',
    ],
    [() => own.move("b > ruby", "d"), '(#ruby  OR #="my c") -#"d > ruby" list:queue "c"'],
    [() => own.merge("d", "e"), '(#ruby  OR #="my c") -#"d > ruby" list:queue "c"'],
    [
      async () => own.run({ type: "updateTag", id: await own.id("a > ruby"), name: "gem" }),
      '((#gem or #ruby)  OR #="my c") -#"d > ruby" list:queue "c"',
    ],
    [
      () => own.run({ type: "updateList", id: listId, name: "To read" }),
      '((#gem or #ruby)  OR #="my c") -#"d > ruby" list:"To read" "c"',
    ],
  ];
  const q = async () => (await getSearches(own))[0]!.q;
  const earlier = [];
  for (const [step, expected] of steps) {
    earlier.unshift(await q());
    await step();
    expect(await q()).toBe(expected);
    expect(await own.titles(expected)).toEqual([]);
  }
  for (const expected of earlier) {
    await own.run({ type: "undo" });
    expect(await q()).toBe(expected);
  }
});
