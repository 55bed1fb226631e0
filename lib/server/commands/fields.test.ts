import { expect, test } from "vitest";
import { editsOf } from "@/lib/model/edits";
import { namesOf } from "@/lib/model/fields";
import { ITEM_FIELDS } from "@/lib/model/items/fields";
import { colorOf, EDITED_TAG_FIELDS, TAG_FIELDS, type TagDetails } from "@/lib/model/tags/fields";
import { unpackTags } from "@/lib/model/tags/packing";
import { editsOfChange } from "@/lib/server/changes/recorded";
import { readSnapshot } from "@/lib/server/changes/snapshot";
import { getItem } from "@/lib/server/items/queries";
import { readTree } from "@/lib/server/tags/source";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";

// Each case runs over the declared fields, so a new field is tested by giving it a sample here.
const HELD = {
  description: "Words",
  kind: "place",
  color: "teal",
  synonyms: ["other"],
  code: "1.2",
  hiddenSynonyms: ["other"],
};
const TAG = {
  ...HELD,
  language: "en",
  labels: [{ role: "name", text: "Autre", language: "fr" }],
  notes: [{ type: "scope", text: "Only this", language: "en" }],
  matches: [{ type: "exact", iri: "https://example.org/1" }],
} satisfies Omit<TagDetails, "sourceId" | "replaces">;
const ITEM = {
  kind: "device",
  title: "Title",
  url: "https://example.org/",
  body: "Text",
  unread: true,
  archived: true,
  starred: true,
};

test("every field that can be edited has a sample", () => {
  expect([Object.keys(TAG), Object.keys(ITEM)]).toEqual([
    EDITED_TAG_FIELDS,
    namesOf(ITEM_FIELDS, "readOnly"),
  ]);
});

test("fields are stored, kept by other edits, undone, merged, held by the page, and carried by an export", async () => {
  const [tree, copy] = [await TestTree.of("a", "b"), await TestTree.of()];
  const [id, itemId] = [await tree.id("a"), await tree.addItem("item")];
  const before = await tree.dump();
  await tree.run({ type: "updateTag", id, ...TAG });
  await tree.run({ type: "updateItem", id: itemId, ...ITEM });
  await tree.run({ type: "updateItem", id: itemId, tags: ["a"] });
  await tree.merge("a", "b");
  await copy.import(await tree.export("json"));
  const merged = { ...TAG, synonyms: ["a", "other"] };
  for (const scope of [tree, copy]) {
    expect([(await readTree(scope)).children(null)[0], await getItem(scope, itemId)]).toMatchObject([
      merged,
      ITEM,
    ]);
    expect(unpackTags((await readSnapshot(scope)).tags)).toMatchObject([
      { ...HELD, synonyms: merged.synonyms, labels: [] },
    ]);
  }
  for (let n = 0; n < 4; n++) await tree.run({ type: "undo" });
  expect(await tree.dump()).toEqual(before);
});

test("a colour is one of the palette, and a branch has that of its root", async () => {
  const tree = await TestTree.of("a > b > c", "d");
  expect(
    (await refusalOf(tree.run({ type: "updateTag", id: await tree.id("a"), color: "#f00" }))).detail,
  ).toContain("red, orange");
  await tree.run({ type: "updateTag", id: await tree.id("a"), color: "red" });
  await tree.run({ type: "updateTag", id: await tree.id("c"), color: "blue" });
  const stored = await readTree(tree);
  expect(stored.descendants(null).map(({ id }) => colorOf(stored, id))).toEqual([
    "red",
    "red",
    "blue",
    undefined,
  ]);
});

test("a change records the declared fields and nothing that the server derives", async () => {
  const tree = await TestTree.of();
  await tree.addItem("item", ["tag"]);
  const edits = [];
  for await (const part of editsOfChange(tree, 1, "forwards")) edits.push(...part);
  const fieldsOf = (table: "tags" | "items") => Object.keys(editsOf(table, edits)[0]!.after!).sort();
  expect(fieldsOf("tags")).toEqual(
    [...namesOf(TAG_FIELDS), "id", "name", "origins", "parentId", "position", "related"].sort(),
  );
  expect(fieldsOf("items")).toEqual([...namesOf(ITEM_FIELDS), "createdAt", "id", "updatedAt"].sort());
});
