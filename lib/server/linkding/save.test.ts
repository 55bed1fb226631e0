import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf } from "@/lib/model/collections";
import { newId } from "@/lib/model/rows";
import { runCommand } from "@/lib/server/changes/run-command";
import { clientIds, items } from "@/lib/server/db/schema";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { getBookmark } from "./bookmarks";
import { idOfNumber, numbersOf } from "./client-ids";
import { matchingClientQuery } from "./query";
import { bookmarkFields, saveBookmark, splitText } from "./save";
import { tagsForWords } from "./tag-words";
import { listNamedTags } from "./tags";

const NAMES = [
  "a",
  "A b",
  "a_b",
  "a-b",
  "a,b",
  "a;b",
  "a, b_c",
  "a>b",
  "a > b",
  "b",
  "a.b",
  '"a"',
  "_",
  ">",
  "(a)",
  "#a",
  "a\u00a0c",
  "日本 語",
];
const name = fc.constantFrom(...NAMES);
const text = fc
  .array(fc.constantFrom("a", " ", "\n", "\n\n", "\r\n", "Notes:\n", "Notes:"), { maxLength: 6 })
  .map((parts) => parts.join(""));

const save = async (tree: TestTree, fields: object, id?: string) =>
  runCommand(tree, null, async (write) =>
    saveBookmark(write, bookmarkFields.parse(fields), id ? await getBookmark(write, id) : undefined),
  );
const found = async (tree: TestTree, q: string) => tree.db.$count(items, await matchingClientQuery(tree, q));

test("in any tree, a bookmark that is read and saved back through a client's form stays as it is, and each word leads to its tag alone", async () => {
  const tag = fc.record({
    name,
    synonyms: fc.array(name, { maxLength: 1 }),
    parent: fc.nat(),
    chosen: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(tag, { minLength: 12, maxLength: 16 }),
      text,
      text,
      async (seeds, title, body) => {
        const [tree, ids, tagIds] = [await TestTree.of(), [] as string[], [] as string[]];
        for (const { parent, chosen, ...fields } of seeds) {
          const id = newId();
          if (
            (await outcomeOf(
              tree.run({ type: "createTag", id, parentId: ids[parent % (ids.length + 2)], ...fields }),
            )) !== "ok"
          )
            continue;
          ids.push(id);
          if (chosen) tagIds.push(id);
        }
        const id = await tree.addItem(`T${title}.`, [], { url: "not an address", body, tagIds });
        const [read, before] = [await getBookmark(tree, id), await tree.dump()];
        const tag_names = read.words.join(" ").split(/[\s,]+/);
        const { description, notes } = splitText(read.body);
        const form = {
          url: read.url,
          title: read.title.replace(/[\r\n]/g, ""),
          description: description.trim(),
          notes: notes.replace(/\r?\n/g, "\r\n"),
        };
        await save(
          tree,
          { ...form, tag_names, date_added: read.createdAt.slice(0, 19), date_modified: read.updatedAt },
          id,
        );
        expect(await tree.dump()).toEqual(before);

        const { tags } = await listNamedTags(tree, { limit: 100, offset: 0 });
        expect(
          await runCommand(tree, null, (write) =>
            tagsForWords(
              write,
              tags.map(({ word }) => word),
            ),
          ),
        ).toEqual(idsOf(tags));
      },
    ),
    { seed: 1, numRuns: 60, endOnFailure: true },
  );
});

test("a word finds a tag by its name, synonym or path before it makes one", async () => {
  const tree = await TestTree.of("Work > Machine learning", "Work > Notes", "Home > Notes");
  await tree.run({ type: "editSynonyms", id: await tree.id("Work"), add: ["job"] });
  const { words } = await save(tree, {
    url: "https://example.org/",
    tag_names: ["machine-learning", "JOB", "home>notes", "job>new", "fresh_one"],
  });
  expect([words, await tree.sketch()]).toEqual([
    ["Home>Notes", "Machine_learning", "Work", "fresh_one", "new"],
    "Work(Machine learning Notes new) Home(Notes) fresh_one",
  ]);
  expect(
    (await refusalOf(save(tree, { url: "https://example.org/2", tag_names: ["notes"] }))).detail,
  ).toContain("Work>Notes Home>Notes");
});

test("a word still means the item's tag after a namesake has come", async () => {
  const tree = await TestTree.of("a > x");
  const { id, words, tagIds } = await save(tree, { url: "https://example.org/", tag_names: ["x"] });
  await tree.grow("x");
  expect((await save(tree, { tag_names: words }, id)).tagIds).toEqual(tagIds);
});

test("a description and notes come back apart, and either can change alone", async () => {
  const tree = await TestTree.of();
  const { id } = await save(tree, { url: "https://example.org/", notes: "- one\n\n- two" });
  expect(splitText((await save(tree, { description: "A\n\nB" }, id)).body)).toEqual({
    description: "A\n\nB",
    notes: "- one\n\n- two",
  });
  expect((await save(tree, { notes: "" }, id)).body).toBe("A\n\nB");
});

test.each([
  ["#programming", 1],
  ["#ruby_on_rails guide", 1],
  ["#absent", 0],
  ["not #absent", 2],
  ["#absent or !untagged", 1],
  ["!unread", 1],
  ['"!unread"', 0],
  ["what (is", 0],
  ["", 2],
])("the query %s finds %i", async (q, count) => {
  const tree = await TestTree.of();
  await tree.addItem("Guide", ["programming > Ruby on Rails"], { unread: true });
  await tree.addItem("Other");
  expect(await found(tree, q)).toBe(count);
});

test("a number is the same in any database, unless another row has it there", async () => {
  const [one, two, crowded, id] = [await TestTree.of(), await TestTree.of(), await TestTree.of(), newId()];
  const number = (await numbersOf(one, [id])).get(id)!;
  await crowded.db.insert(clientIds).values({ treeId: crowded.treeId, id: newId(), number });
  const other = (await numbersOf(crowded, [id])).get(id);
  expect([(await numbersOf(two, [id])).get(id), await idOfNumber(crowded, String(other))]).toEqual([
    number,
    id,
  ]);
  expect(other).not.toBe(number);
});
