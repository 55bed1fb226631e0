import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf } from "@/lib/model/collections";
import { newId } from "@/lib/model/rows";
import { runCommand } from "@/lib/server/changes/run-command";
import { selectRows } from "@/lib/server/db/tables";
import { putRecord } from "@/lib/server/items/write";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { findDeleted, restoreItem } from "./deleted-items";
import { RevertOracle } from "./testing/revert-oracle";

test("among commands of every kind, a revert does what a three-way merge does, or is refused for a reason", async () => {
  const outcomes = { accepted: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 80, maxLength: 80 }), async (sequence) => {
      const tree = await TestTree.of();
      const oracle = new RevertOracle(tree);
      const ids = async (table: "tags" | "items" | "lists") => idsOf(await selectRows(tree, table)).sort();
      for (const [index, rolls] of sequence.entries()) {
        const world = { tags: await ids("tags"), items: await ids("items"), lists: await ids("lists") };
        await outcomeOf(tree.run(anyCommand(rolls, world)));
        await oracle.remember();
        if (index > 20 && index % 3 === 0) await oracle.revertOne(rolls[5]!);
      }
      outcomes.accepted += oracle.outcomes.accepted;
      outcomes.refused += oracle.outcomes.refused;
    }),
    { seed: 1, numRuns: 15, endOnFailure: true },
  );
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(30);
});

const deleteTag = async (tree: TestTree, name: string) =>
  tree.run({ type: "deleteTags", ids: await tree.ids(name), children: "delete" });
const rename = async (tree: TestTree, from: string, name: string) =>
  tree.run({ type: "updateTag", id: await tree.id(from), name });
type Work = (tree: TestTree) => Promise<unknown>;

test.each<[string, Work, Work]>([
  ["the tag “y” has been renamed since", (t) => rename(t, "a", "x"), (t) => rename(t, "x", "y")],
  ["the tag “x” has been deleted since", (t) => rename(t, "a", "x"), (t) => deleteTag(t, "x")],
  ["the tag “a” has been deleted since", (t) => t.move("b", null), (t) => deleteTag(t, "a")],
  ["there would be two tags named “b” under “a”", (t) => deleteTag(t, "b"), (t) => t.grow("a > b")],
  ["would end up inside itself", (t) => t.move("b", null), (t) => t.move("a", "b")],
  [
    "the item “later” has been put under the tag “new” since",
    (t) => t.grow("new"),
    (t) => t.addItem("later", ["new"]),
  ],
  ["the tag “c” has been put under the tag “new” since", (t) => t.grow("new"), (t) => t.move("c", "new")],
  ["the tag “c” has been moved since", (t) => t.move("c", undefined, "first"), (t) => t.move("c", "a")],
  ["later changes have left nothing of it", (t) => t.grow("new"), (t) => deleteTag(t, "new")],
])("a refusal says that %s", async (obstacle, change, later) => {
  const tree = await TestTree.of("a > b", "c");
  await change(tree);
  await later(tree);
  const stored = await tree.dump();
  expect(await refusalOf(tree.revert(2))).toEqual({
    code: "stale",
    detail: expect.stringContaining(obstacle),
  });
  expect(await tree.dump()).toEqual(stored);
});

test("a tag whose place has been taken comes back before the newcomer, and the revert can be undone", async () => {
  const tree = await TestTree.of("a", "b");
  await deleteTag(tree, "b");
  await tree.grow("c");
  await tree.revert(2);
  expect(await tree.sketch()).toBe("a b c");
  await tree.run({ type: "undo" });
  expect(await tree.sketch()).toBe("a c");
});

test("an import of many parts is taken back whole, around a later item", async () => {
  const tree = await TestTree.of();
  await tree.import(
    `title,tags\n${Array.from({ length: 6000 }, (_, n) => `item ${n},t${n % 50}`).join("\n")}`,
  );
  await tree.addItem("later");
  await tree.revert(1);
  expect([await tree.sketch(), await tree.titles()]).toEqual(["", ["later"]]);
});

describe("a deleted item", () => {
  async function withOneDeleted() {
    const [tree, listId] = [await TestTree.of("a", "b", "c", "d"), newId()];
    await tree.run({ type: "createList", id: listId, name: "Queue" });
    for (const title of ["first", "Straße", "last"]) await tree.addItem(title, ["a", "b", "c"], { listId });
    await tree.run({ type: "deleteItems", items: { q: "strasse or last" } });
    const [found] = (await findDeleted(tree, "STRASS", 10)).items;
    const restore = () => runCommand(tree, null, (write) => restoreItem(write, found!.revision, found!.id));
    return { tree, listId, restore };
  }

  test("comes back alone, to its place in a list, with the tags that are left or that took theirs over", async () => {
    const { tree, listId, restore } = await withOneDeleted();
    await tree.addItem("newcomer", [], { listId });
    await tree.merge("b", "d");
    await deleteTag(tree, "c");
    await restore();
    expect([await tree.titles({ list: listId }), await tree.titles("#a #d strasse")]).toEqual([
      ["first", "Straße", "newcomer"],
      ["Straße"],
    ]);
    expect((await findDeleted(tree, "", 10)).items).toMatchObject([{ title: "last" }]);
    expect(await refusalOf(restore())).toMatchObject({ code: "not_found" });
  });

  test("does not take back a ref that another item has by now", async () => {
    const tree = await TestTree.of();
    const put = (title: string) =>
      runCommand(tree, null, (write) => putRecord(write, { kind: "k", ref: "1", title }));
    const id = await put("old");
    await tree.run({ type: "deleteItems", items: [id] });
    await put("new");
    for (const work of [
      () => tree.revert(2),
      () => runCommand(tree, null, (write) => restoreItem(write, 2, id)),
    ])
      expect((await refusalOf(work())).detail).toContain("“new” has taken the ref “1”");
  });

  test("is found behind many later deletions", async () => {
    const { tree } = await withOneDeleted();
    for (let n = 0; n < 45; n++)
      await tree.run({ type: "deleteItems", items: [await tree.addItem(`other ${n}`)] });
    expect((await findDeleted(tree, "", 100)).items).toHaveLength(47);
    expect(await findDeleted(tree, "", 1)).toMatchObject({ items: [{ title: "other 44" }], more: true });
  });
});
