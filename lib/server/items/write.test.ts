import { describe, expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { runCommand } from "@/lib/server/changes/run-command";
import { statementsOf } from "@/lib/server/db/testing/database";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { getItem } from "./queries";
import { putRecord } from "./write";

describe("implied tags", () => {
  test("follow the tree as it changes after the tagging", async () => {
    const tree = await TestTree.of("nintendo > metroid");
    await tree.addItem("fan art", ["samus"]);
    expect(await tree.titles("#nintendo")).toEqual([]);
    await tree.move("samus", "metroid");
    expect([await tree.titles("#nintendo"), await tree.titles("#=nintendo")]).toEqual([["fan art"], []]);
  });

  test("go when the super-tag is taken away", async () => {
    const tree = await TestTree.of("ruby", "gems");
    await tree.addItem("item", ["ruby"]);
    await tree.link("ruby", "gems");
    expect(await tree.titles("#gems")).toEqual(["item"]);
    await tree.run({ type: "unlinkTag", id: await tree.id("ruby"), parentId: await tree.id("gems") });
    expect(await tree.titles("#gems")).toEqual([]);
  });

  test("include a tag that was swapped for its child", async () => {
    const tree = await TestTree.of("parent > child");
    const id = await tree.addItem("item", ["parent"]);
    await tree.run({ type: "updateItem", id, tags: ["child"] });
    expect(await getItem(tree, id)).toMatchObject({
      tags: [{ path: ["parent", "child"] }],
      implied: [{ path: ["parent"] }],
    });
  });
});

test("an imported tag with a space stays one tag through an edit and a search", async () => {
  const tree = await TestTree.of();
  const id = newId();
  await tree.import(
    JSON.stringify({ format: "tagtree", version: 1, items: [{ id, title: "item", tagTexts: ["my tag"] }] }),
  );
  await tree.run({ type: "updateItem", id, title: "edited", tags: ["my tag"] });
  expect([await tree.sketch(), await tree.titles('#"my tag"')]).toEqual(["my tag", ["edited"]]);
});

test("an ambiguous tag refuses the whole item, and leaves none of its other new tags behind", async () => {
  const tree = await TestTree.of("a > x", "b > x");
  expect(await refusalOf(tree.addItem("item", ["fresh", "x"]))).toMatchObject({ code: "ambiguous" });
  expect([await tree.sketch(), await tree.titles()]).toEqual(["a(x) b(x)", []]);
});

test("a body can be 1 MB", async () => {
  const tree = await TestTree.of();
  const id = await tree.addItem("large", [], { body: "é".repeat(2 ** 19) });
  expect((await getItem(tree, id)).body).toHaveLength(2 ** 19);
  expect(await refusalOf(tree.addItem("larger", [], { body: `${"é".repeat(2 ** 19)}x` }))).toMatchObject({
    code: "too_large",
  });
});

test("a record is made once by its kind and ref, then updated", async () => {
  const tree = await TestTree.of();
  const put = (kind: string, title: string, tags?: string[]) =>
    runCommand(tree, null, (write) => putRecord(write, { kind, ref: "7/a", title, tags }));
  const id = await put("device", "Pump", ["equip > pump"]);
  expect(await put("Device", "Pump 7")).toBe(id);
  expect(await getItem(tree, id)).toMatchObject({
    title: "Pump 7",
    ref: "7/a",
    tags: [{ path: ["equip", "pump"] }],
  });
  const other = await put("point", "Flow");
  expect(await refusalOf(tree.run({ type: "updateItem", id: other, kind: "device" }))).toMatchObject({
    code: "name_taken",
  });
});

test("bulk work on all that matches is one change", async () => {
  const tree = await TestTree.of("done");
  await tree.import(
    `title,tags\n${Array.from({ length: 2500 }, (_, n) => `item ${n},${n % 2 ? "odd" : "even"}`).join("\n")}`,
    { format: "items" },
  );
  const before = await tree.dump();
  await tree.run({
    type: "tagItems",
    items: { q: "#odd" },
    add: await tree.ids("done"),
    remove: await tree.ids("odd"),
  });
  await tree.run({ type: "deleteItems", items: { q: "-#done" } });
  expect((await tree.dump()).items).toHaveLength(1250);
  expect(await tree.titles("#odd or #even")).toEqual([]);
  await tree.run({ type: "undo" });
  await tree.run({ type: "undo" });
  expect(await tree.dump()).toEqual(before);
});

describe("lists", () => {
  async function listOf(addAt: "first" | "last") {
    const [tree, listId] = [await TestTree.of(), newId()];
    await tree.run({ type: "createList", id: listId, name: "Queue", addAt });
    const ids = [];
    for (const title of "abc") ids.push(await tree.addItem(title, [], { listId }));
    return { tree, listId, ids, order: async () => (await tree.titles({ list: listId })).join("") };
  }

  test("take new entries at the end that they name, and leave those that they have", async () => {
    const [last, first] = [await listOf("last"), await listOf("first")];
    await last.tree.run({ type: "placeEntries", listId: last.listId, items: [last.ids[0]!] });
    expect([await last.order(), await first.order()]).toEqual(["abc", "cba"]);
  });

  test("reorder with one UPDATE", async () => {
    const { tree, listId, ids, order } = await listOf("last");
    const statements = await statementsOf(() =>
      tree.run({ type: "placeEntries", listId, items: [ids[0]!], place: { after: ids[1]! } }),
    );
    expect(statements.filter((text) => /(update|into|delete from) "entries"/.test(text))).toEqual([
      expect.stringMatching(/^update/),
    ]);
    expect(await order()).toBe("bac");
  });

  test("leave their items behind when deleted", async () => {
    const { tree, listId } = await listOf("last");
    await tree.run({ type: "deleteList", id: listId });
    expect(await tree.titles()).toEqual(["c", "b", "a"]);
  });
});

test("a choice as of a revision means what matched then, however items have come to match since", async () => {
  const tree = await TestTree.of("inside", "outside");
  for (const title of ["seen", "retagged away", "deleted"]) await tree.addItem(title, ["inside"]);
  await tree.addItem("moved in", ["outside"]);
  const retagged = await tree.addItem("retagged");
  const [asOf, inside] = [await tree.revision(), await tree.id("inside")];

  await tree.addItem("added", ["inside"]);
  await tree.move("outside", "inside");
  await tree.run({ type: "tagItems", items: [retagged], add: [inside] });
  await tree.run({ type: "tagItems", items: { q: "away" }, remove: [inside] });
  await tree.run({ type: "deleteItems", items: { q: "deleted" } });
  await tree.run({ type: "deleteItems", items: { q: "#inside", asOf } });
  expect([await tree.titles("#inside"), await tree.titles(), await tree.sketch()]).toEqual([
    ["added", "retagged", "moved in"],
    ["added", "retagged", "moved in"],
    "inside(outside)",
  ]);
  expect(await refusalOf(tree.run({ type: "deleteItems", items: { asOf: 99 } }))).toMatchObject({
    code: "stale",
  });
});
