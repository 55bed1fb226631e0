import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UNDO_DEPTH } from "@/lib/model/change";
import { idsOf } from "@/lib/model/collections";
import { isPlanned } from "@/lib/model/plan";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { sketch } from "@/lib/model/tags/testing/sketch";
import { readFeed } from "@/lib/server/changes/feed";
import { readHistory, readStacks } from "@/lib/server/changes/history";
import { readSnapshot } from "@/lib/server/changes/snapshot";
import { selectRows } from "@/lib/server/db/tables";
import { checkTree } from "@/lib/server/operations/check";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { contentOf, openTab } from "./testing/test-tab";

type Tab = Awaited<ReturnType<typeof openTab>>;

async function step({ store, sender }: Tab, type: "undo" | "redo") {
  await store.dispatch({ type, changeId: store.state.view[type === "undo" ? "done" : "undone"].at(-1)!.id });
  await sender.flush();
}

test("undoing any sequence passes through each earlier state, redoing it through each later one, and the page agrees", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 45, maxLength: 45 }), async (sequence) => {
      const tree = await TestTree.of();
      const [tab, watcher] = [await openTab(tree), await openTab(tree)];
      const states = [await tree.dump()];
      const expectAgreement = async () => {
        await Promise.all([tab.catchUp(), watcher.catchUp()]);
        const stored = (await openTab(tree)).store.state.view;
        for (const { view } of [tab.store.state, watcher.store.state]) {
          expect(contentOf(view)).toEqual(contentOf(stored));
          expect([idsOf(view.done), idsOf(view.undone)]).toEqual([idsOf(stored.done), idsOf(stored.undone)]);
        }
      };

      for (const [index, rolls] of sequence.entries()) {
        const { view } = tab.store.state;
        const world = {
          tags: idsOf(view.tree.descendants(null)),
          lists: idsOf(view.lists),
          items: idsOf(await selectRows(tree, "items")).sort(),
        };
        const command = anyCommand(rolls, world);
        if (index === 20) await tree.import('Title,URL,Tags\nOne,https://example.org/1,"a > z, imported"\n');
        else if (!((await tab.store.dispatch(command)) instanceof Refusal)) {
          const foreseen = contentOf(tab.store.state.view);
          await tab.sender.flush();
          if (isPlanned(command))
            expect(contentOf(tab.store.state.view), JSON.stringify(command)).toEqual(foreseen);
        }
        await expectAgreement();
        states[tab.store.state.mark.revision] = await tree.dump();
      }

      for (const expected of states.toReversed().slice(1)) {
        await step(tab, "undo");
        expect(await tree.dump()).toEqual(expected);
        await expectAgreement();
      }
      for (const expected of states.slice(1)) {
        await step(tab, "redo");
        expect(await tree.dump()).toEqual(expected);
        await expectAgreement();
      }
      expect(await checkTree(tree)).toEqual([]);
    }),
    { seed: 1, numRuns: 12, endOnFailure: true },
  );
});

test("commands whose requests or replies are lost apply once, in order", async () => {
  const tree = await TestTree.of("a", "b", "c", "d");
  const tab = await openTab(tree);
  const ids = await tree.ids("a");
  Object.assign(tab.network, { loseRequests: 1, loseReplies: 2 });
  await tab.store.dispatch({ type: "moveTags", ids, place: "down" });
  await tab.store.dispatch({ type: "moveTags", ids, place: "down" });
  expect(sketch(tab.store.state.view.tree)).toBe("b c a d");
  await tab.sender.flush();
  expect([await tree.sketch(), sketch(tab.store.state.view.tree), tab.storage.length]).toEqual([
    "b c a d",
    "b c a d",
    0,
  ]);
});

test("pending commands outlive the page, and two tabs that both hold them apply them once", async () => {
  const tree = await TestTree.of("a", "b", "c");
  const first = await openTab(tree);
  await first.store.dispatch({ type: "moveTags", ids: await tree.ids("a"), place: "down" });
  const second = await openTab(tree, first.storage);
  expect(sketch(second.store.state.view.tree)).toBe("b a c");
  await Promise.all([first.sender.flush(), second.sender.flush()]);
  expect(await tree.sketch()).toBe("b a c");
});

test("a command whose anchor is gone is dropped with a reason, and the next goes on", async () => {
  const tree = await TestTree.of("a", "b", "c");
  const tab = await openTab(tree);
  const [a, b] = await tree.ids("a", "b");
  await tab.store.dispatch({ type: "moveTags", ids: [a!], place: { after: b! } });
  await tab.store.dispatch({ type: "updateTag", id: a!, name: "z" });
  await tree.run({ type: "deleteTags", ids: [b!] });
  await tab.sender.flush();
  expect(tab.refused).toMatchObject([{ code: "not_found" }]);
  expect([await tree.sketch(), sketch(tab.store.state.view.tree)]).toEqual(["z c", "z c"]);
});

test("a pending command can be undone before it is sent", async () => {
  const tree = await TestTree.of("a", "b");
  const tab = await openTab(tree);
  await tab.store.dispatch({ type: "mergeTags", id: await tree.id("a"), into: await tree.id("b") });
  await tab.store.dispatch({ type: "undo", changeId: tab.store.state.view.done.at(-1)!.id });
  expect(sketch(tab.store.state.view.tree)).toBe("a b");
  await tab.sender.flush();
  expect([await tree.sketch(), tab.refused]).toEqual(["a b", []]);
});

test("an undo that names an older change is stale, and a new change ends the redo stack", async () => {
  const tree = await TestTree.of("a");
  await tree.grow("b");
  expect(await refusalOf(tree.run({ type: "undo", revision: 1 }))).toMatchObject({ code: "stale" });
  await tree.run({ type: "undo", revision: 2 });
  await tree.grow("c");
  expect(await refusalOf(tree.run({ type: "redo" }))).toMatchObject({ code: "stale" });
});

test("a tab whose last change a restore has replaced with another loads afresh", async () => {
  const tree = await TestTree.of("a");
  const { mark } = (await openTab(tree)).store.state;
  await tree.grow("b");
  expect(await readFeed(tree, mark)).toHaveLength(1);
  expect(await readFeed(tree, { ...mark, id: newId() })).toBe("reload");
  expect(await readFeed(tree, { ...mark, revision: 9 })).toBe("reload");
});

test("a snapshot that changes have overtaken does not roll a tab back", async () => {
  const tree = await TestTree.of("a");
  const tab = await openTab(tree);
  const [askedAt, snapshot] = [tab.store.state.mark, await readSnapshot(tree)];
  await tree.grow("b");
  await tab.catchUp();
  await tab.store.reset(snapshot, askedAt);
  expect(sketch(tab.store.state.view.tree)).toBe("a b");
});

test("a command that alters nothing is no change", async () => {
  const tree = await TestTree.of("a", "b");
  await tree.move("a", undefined, "up");
  await tree.move("a", undefined, { after: await tree.id("a") });
  expect((await readHistory(tree)).changes).toHaveLength(1);
});

test("undo goes back as far as its depth, and a tab that is too far behind loads afresh", async () => {
  const tree = await TestTree.of();
  const tab = await openTab(tree);
  for (let n = 0; n < 400; n++) await tree.run({ type: "createTag", id: newId(), name: `t${n}` });
  expect((await readStacks(tree)).done).toHaveLength(UNDO_DEPTH);
  await tree.db.execute(sql`delete from changes where tree_id = ${tree.treeId} and state is null`);
  await tab.catchUp();
  expect(tab.store.state.view.tree.size).toBe(400);
  for (let n = 0; n < UNDO_DEPTH; n++) await step(tab, "undo");
  expect(tab.store.state.view.tree.size).toBe(400 - UNDO_DEPTH);
  await step(tab, "redo");
  expect(tab.store.state.view.tree.children(null).at(-1)?.name).toBe("t150");
});

test("a move that the server confirms as it was foreseen leaves the page the tree that it shows", async () => {
  const tree = await TestTree.of("a > b", "c");
  const { store, sender } = await openTab(tree);
  await store.dispatch({ type: "moveTags", ids: [await tree.id("b")], parentId: await tree.id("c") });
  const shown = store.state.view.tree;
  await sender.flush();
  expect([sketch(shown), store.state.pending]).toEqual(["a c(b)", []]);
  expect(store.state.view.tree).toBe(shown);
});
