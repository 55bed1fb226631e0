import { sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf } from "@/lib/model/collections";
import { newId } from "@/lib/model/rows";
import { printQuery } from "@/lib/model/search/print";
import type { Query } from "@/lib/model/search/query";
import { statementsOf } from "@/lib/server/db/testing/database";
import { readTree } from "@/lib/server/tags/source";
import { dice, tagCommand } from "@/lib/server/testing/random-commands";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { matching } from "./filter";
import { hasText } from "./has-text";
import { asItems, pageOfCards } from "./queries";
import { facets } from "./tally";

const WORDS = ["red", "green", "reed", "синий"];

test("random queries on random trees find what brute force finds, and facets count them", async () => {
  const scenes = fc.tuple(
    fc.array(dice, { minLength: 40, maxLength: 40 }),
    fc.array(dice, { minLength: 25, maxLength: 25 }),
    fc.nat(),
  );
  await fc.assert(
    fc.asyncProperty(scenes, async ([growth, itemRolls, seed]) => {
      const scope = await TestTree.of();
      for (const rolls of growth)
        await outcomeOf(
          scope.run(tagCommand(rolls, { tags: idsOf((await readTree(scope)).descendants(null)) })),
        );
      await scope.grow("a");
      const tree = await readTree(scope);
      const tags = tree.descendants(null);
      const listId = newId();
      await scope.run({ type: "createList", id: listId, name: "queue" });

      const items = itemRolls.map(([count, word, kind, listed, ...picks], n) => ({
        title: `${n} ${WORDS[word! % 4]}`,
        kind: kind! % 2 ? "note" : "device",
        listId: listed! % 3 ? undefined : listId,
        tagIds: picks.slice(0, count! % 4).map((pick) => tags[pick % tags.length]!.id),
      }));
      for (const item of items) await scope.addItem(item.title, [], item);

      const implies = (id: string, goal: string): boolean =>
        id === goal ||
        [tree.get(id).parentId, ...tree.alsoUnder(id)].some((parent) => parent && implies(parent, goal));
      const holds = (query: Query, item: (typeof items)[number]): boolean => {
        switch (query.type) {
          case "not":
            return !holds(query.part, item);
          case "and":
            return query.parts.every((part) => holds(part, item));
          case "or":
            return query.parts.some((part) => holds(part, item));
          case "text":
            return item.title.split(" ")[1]!.startsWith(query.text.toLowerCase());
          case "field":
            return query.field === "is"
              ? item.tagIds.length === 0
              : query.field === "list"
                ? !!item.listId
                : item.kind === query.value;
          case "tag": {
            const wanted = query.path.join(">").toLowerCase();
            const named = tags.filter((tag) =>
              (query.rooted ? [tree.path(tag.id).join(">")] : [tag.name, ...tag.synonyms]).some(
                (name) => name.toLowerCase() === wanted,
              ),
            );
            return named.some((tag) =>
              item.tagIds.some((id) => (query.direct ? id === tag.id : implies(id, tag.id))),
            );
          }
        }
      };

      const terms: Query[] = [
        ...tags.flatMap((tag) =>
          [true, false].flatMap((direct): Query[] => [
            { type: "tag", path: tree.path(tag.id), rooted: true, direct },
            { type: "tag", path: [tag.synonyms[0] ?? tag.name], rooted: false, direct },
          ]),
        ),
      ];
      const others: Query[] = [
        ...["RED", "re", "een", "СИН"].map((text): Query => ({ type: "text", text })),
        { type: "field", field: "is", value: "untagged" },
        { type: "field", field: "kind", value: "device" },
        { type: "field", field: "list", value: "queue" },
      ];
      const { query } = fc.letrec<{ query: Query }>((tie) => ({
        query: fc.oneof(
          { maxDepth: 3 },
          fc.oneof(fc.constantFrom(...terms), fc.constantFrom(...others)),
          tie("query").map((part): Query => ({ type: "not", part })),
          fc.record({
            type: fc.constantFrom("and", "or"),
            parts: fc.array(tie("query"), { minLength: 2, maxLength: 3 }),
          }),
        ),
      }));
      for (const sample of fc.sample(query, { seed, numRuns: 40 })) {
        const [q, expected] = [printQuery(sample), items.filter((item) => holds(sample, item))];
        expect(await scope.titles(q), q).toEqual(expected.map((item) => item.title).reverse());
        // For so short a page, most branches count as common, and are searched the other way.
        const { cards } = await pageOfCards(scope, { q, limit: 1 });
        expect(cards[0]?.title, q).toBe(expected.at(-1)?.title);
        const counts = tags.map(
          ({ id }) =>
            [id, expected.filter((item) => item.tagIds.some((own) => implies(own, id))).length] as const,
        );
        expect(new Map((await facets(scope, { q })).map(({ id, count }) => [id, count])), q).toEqual(
          new Map(counts.filter(([, count]) => count)),
        );
      }
    }),
    { seed: 1, numRuns: 10, endOnFailure: true },
  );
});

describe("words", () => {
  test.each([
    ["STRASSE", "Die Straße"],
    ["cafe", "Café society"],
    ["οδος", "ΟΔΌΣ Αθηνάς"],
    ["東京", "明日は東京へ行く"],
    ["ПРИВЕТ", "привет, мир"],
    ["c++", "Modern C++ design"],
    ['"big red"', "A big  red door"],
    ["100%", "100% wool"],
    ["snake_case", "On snake_case"],
    ["a\\b", "a\\b"],
    ["o'clock", "Five o’clock"],
    ["1914-18", "The war of 1914–18"],
    ["lodz smorrebrod oeuvre", "Łódź, Smørrebrød, Œuvre"],
    ["елка", "Ёлка"],
    ["كتب", "كَتَبَ"],
    ["שלום", "שָׁלוֹם"],
    ["a:*&!b", "a:*&!b"],
    ["internationalis", "Internationalisation"],
    ["internatiox", "Internatiox"],
    ['"internationalisation gui"', "Internationalisation guide"],
    ["𐐨𐐩𐐪𐐫𐐬𐐭𐐮𐐯𐐰𐐱𐐲", "𐐀𐐁𐐂𐐃𐐄𐐅𐐆𐐇𐐈𐐉𐐊𐐋"],
  ])("%s finds only %s", async (q, title) => {
    const tree = await TestTree.of();
    for (const other of [
      title,
      "red, big",
      "100 wool",
      "snakeXcase",
      "C design",
      "京東",
      "ab",
      "internationally",
    ])
      await tree.addItem(other);
    expect(await tree.titles(q)).toEqual([title]);
  });

  test("match title, address and text, follow edits, and never run from one field into the next", async () => {
    const tree = await TestTree.of();
    const id = await tree.addItem("alpha", [], { url: "https://beta.example/gamma", body: "delta" });
    expect(await tree.titles("alpha beta.example gamma delta")).toEqual(["alpha"]);
    expect(await tree.titles('"gamma delta"')).toEqual([]);
    await tree.run({ type: "updateItem", id, body: "", url: null });
    expect([await tree.titles("delta or beta"), await tree.titles("alpha")]).toEqual([[], ["alpha"]]);
  });

  test("are found at the end of the longest text, and beside a word of any length", async () => {
    const tree = await TestTree.of();
    const neverRepeating = Array.from({ length: 90_000 }, (_, n) => `w${1e8 + n}`);
    await tree.addItem("many", [], { body: `${neverRepeating.join(" ")} finis` });
    await tree.addItem("long", [], { body: `${"z".repeat(500_000)} finis` });
    expect(await tree.titles("finis")).toEqual(["long", "many"]);
    expect(await tree.titles("z".repeat(1500))).toEqual(["long"]);
  });

  test("an item with more distinct words than the index holds is saved, and found by those that fit", async () => {
    const tree = await TestTree.of();
    // Folding takes the ligatures apart, so that the words outgrow the body.
    const cyrillic = (digit: string) => String.fromCodePoint(0x430 + parseInt(digit, 32));
    const words = Array.from(
      { length: 58_000 },
      (_, n) => `${(32 ** 3 + n).toString(32).replace(/./g, cyrillic)}ﬓﬓﬓ`,
    );
    await tree.addItem("vast", [], { body: words.join(" ") });
    const found = await Promise.all(["vast", words[52_000], words[57_000]].map((q) => tree.titles(q)));
    expect(found).toEqual([["vast"], ["vast"], []]);
  });

  test("a long phrase is looked up by a few of its words, and must still match whole", async () => {
    const tree = await TestTree.of();
    const phrase = `one two three four five six seven eight a ${".".repeat(900)}`;
    for (const title of [phrase, phrase.replace(" a ", " b ")]) await tree.addItem(title);
    expect(await tree.titles(`"${phrase}"`)).toEqual([phrase]);
    const { params } = new PgDialect().sqlToQuery(hasText(phrase));
    expect(params[0]).toBe("'three' & 'seven' & 'eight' & 'four' & 'five' & 'one'");
  });

  test.each(["ruby", "go", "東京", "мир"])("%s is looked up in the index", async (q) => {
    const tree = await TestTree.of();
    await tree.import(`title\n${Array.from({ length: 3000 }, (_, n) => `filler ${n}`).join("\n")}`, {
      format: "items",
    });
    await tree.db.execute("select gin_clean_pending_list('items_by_words')");
    const plan = await tree.db.execute(sql`explain select from items where ${await matching(tree, { q })}`);
    expect(JSON.stringify(plan)).toContain("items_by_words");
  });
});

test("before: and after: leave out the period that they name", async () => {
  const tree = await TestTree.of();
  await tree.import(
    "title,created\nold,2023-12-31T23:59:59Z\nmid,2024-06-15T12:00:00Z\nnew,2025-01-01T00:00:00Z",
    { format: "items" },
  );
  const found = await Promise.all(
    ["before:2024", "after:2024", "after:2024-06-14 before:2024-06-16", "after:2024-06"].map((q) =>
      tree.titles(q),
    ),
  );
  expect(found).toEqual([["old"], ["new"], ["mid"], ["new"]]);
});

test("an unknown tag or list is refused at its place", async () => {
  const tree = await TestTree.of("a");
  expect(await refusalOf(tree.titles("#a #nope"))).toMatchObject({
    code: "invalid",
    span: { start: 3, end: 8 },
  });
  expect(await refusalOf(tree.titles("list:nope"))).toMatchObject({
    detail: expect.stringContaining("no list “nope”"),
  });
});

test.each(["newest", "oldest", "title", "list"] as const)(
  "paging by %s neither skips nor repeats while items are added",
  async (sort) => {
    const tree = await TestTree.of();
    const list = newId();
    await tree.run({ type: "createList", id: list, name: "all", addAt: "first" });
    // One import gives every item the same date, and many share a title.
    await tree.import(
      `title,url\n${Array.from({ length: 50 }, (_, n) => `t${n % 7},https://example.org/${n}`).join("\n")}`,
    );
    await tree.run({ type: "placeEntries", listId: list, items: {} });
    const atStart = idsOf((await pageOfCards(tree, { list, sort })).cards);

    const seen: string[] = [];
    for (let cursor: string | null | undefined, n = 0; cursor !== null; n++) {
      const page = await pageOfCards(tree, { list, sort, limit: 7, cursor });
      seen.push(...idsOf(page.cards));
      cursor = page.next;
      await tree.addItem(`t${n % 7}`, [], { listId: list });
    }
    expect(new Set(seen).size).toBe(seen.length);
    expect(seen.filter((id) => atStart.includes(id))).toEqual(atStart);
    expect(await refusalOf(pageOfCards(tree, { list, sort, cursor: "nonsense" }))).toMatchObject({
      code: "invalid",
    });
  },
);

test("a page of items costs the same queries however many items and tags it has", async () => {
  const tree = await TestTree.of("top");
  const cost = async () => {
    const tag = await tree.id("top");
    return (await statementsOf(async () => asItems(tree, (await pageOfCards(tree, { tag })).cards))).length;
  };
  await tree.addItem("first", ["top > a"]);
  expect(await cost()).toBe(3);
  for (let n = 0; n < 30; n++) await tree.addItem(`item ${n}`, [`top > b${n} > c`, `other${n}`]);
  expect(await cost()).toBe(3);
});
