import { describe, expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { moveTags } from "@/lib/model/tags/plan-move";
import { applyEdits } from "@/lib/server/changes/apply-edits";
import { runCommand, ticketFor } from "@/lib/server/changes/run-command";
import type { Scope } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { withTreeLock } from "@/lib/server/db/locks";
import { db, openPool } from "@/lib/server/db/testing/database";
import { checkTree } from "@/lib/server/operations/check";
import { listTags } from "@/lib/server/tags/queries";
import { databaseSource } from "@/lib/server/tags/source";
import { findOrCreate } from "@/lib/server/tags/taggings";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import { execute } from "./execute";

const pools = Array.from({ length: 5 }, () => openPool());
const clientsOf = (tree: TestTree) => pools.map((pool) => new TestTree(pool, tree.treeId));

function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

describe("A moves under B while B moves under A", () => {
  type Guard = (scope: Scope, work: (inside: Scope) => Promise<void>) => Promise<void>;

  /** Holds each client between its check and its write, until the other has checked too or waits for the lock. */
  async function race(guard: Guard) {
    const tree = await TestTree.of("A", "B");
    const ids = await tree.ids("A", "B");
    const write = gate();
    const pids: number[] = [];
    let firstToCheck: number | undefined;
    const outcomes: Promise<string>[] = [0, 1].map((n) =>
      outcomeOf(
        guard(clientsOf(tree)[n]!, async (scope) => {
          const plan = await moveTags(databaseSource(scope), { ids: [ids[n]!], parentId: ids[1 - n] });
          pids.push((await scope.db.execute("select pg_backend_pid() as pid"))[0]!.pid as number);
          firstToCheck ??= n;
          await (n === firstToCheck ? write.opened : outcomes[firstToCheck]);
          await applyEdits(scope, plan.edits);
        }),
      ),
    );
    const blocked = async () =>
      (await db.$client`select from pg_stat_activity where pg_blocking_pids(pid) && ${pids}::int[]`).length;
    await expect.poll(async () => pids.length + (await blocked()), { timeout: 10_000 }).toBe(2);
    write.open();
    return { outcomes: (await Promise.all(outcomes)).sort(), damage: await checkTree(tree) };
  }

  test("with the lock, one wins and the other gets `cycle`", async () => {
    expect(await race(withTreeLock)).toEqual({ outcomes: ["cycle", "ok"], damage: [] });
  });

  test("control: without the lock, both win and the tree is broken", async () => {
    const { outcomes, damage } = await race(({ db, treeId }, work) =>
      db.transaction((tx) => work({ db: tx, treeId })),
    );
    expect(outcomes).toEqual(["ok", "ok"]);
    expect(damage).toEqual([expect.stringMatching(/^cycle/), expect.stringMatching(/^cycle/)]);
  });

  test("as whole commands, it ends the same way every time", async () => {
    for (let round = 0; round < 20; round++) {
      const [one, two] = clientsOf(await TestTree.of("A", "B"));
      const outcomes = await Promise.all([one!.move("A", "B"), two!.move("B", "A")].map(outcomeOf));
      expect(outcomes.sort()).toEqual(["cycle", "ok"]);
    }
  });
});

test("five clients that create under one parent at once get five places", async () => {
  const tree = await TestTree.of("p");
  const parentId = await tree.id("p");
  await Promise.all(
    clientsOf(tree).map((client, n) =>
      client.run({ type: "createTag", id: newId(), name: `c${n}`, parentId }),
    ),
  );
  expect((await listTags(tree)).slice(1).map((tag) => tag.position)).toEqual([1, 2, 3, 4, 5]);
  expect(await checkTree(tree)).toEqual([]);
});

test("freebsd and FreeBSD at once make one tag", async () => {
  const tree = await TestTree.of();
  const creates = ["freebsd", "FreeBSD"].map((name, n) =>
    clientsOf(tree)[n]!.run({ type: "createTag", id: newId(), name }),
  );
  expect((await Promise.all(creates.map(outcomeOf))).sort()).toEqual(["name_taken", "ok"]);
  expect(await listTags(tree)).toHaveLength(1);
});

test("five clients that find or create one path get one tag", async () => {
  const tree = await TestTree.of();
  const ids = await Promise.all(
    clientsOf(tree).map((client) =>
      runCommand(client, null, (write) => findOrCreate(write, ["a", "b", "c"])),
    ),
  );
  expect([new Set(ids).size, await tree.sketch()]).toEqual([1, "a(b(c))"]);
});

test("a command that is sent five times at once applies once", async () => {
  const tree = await TestTree.of("a", "b", "c", "d");
  const [ticket, ids] = [ticketFor("key", "request"), await tree.ids("a")];
  await Promise.all(
    clientsOf(tree).map((client) =>
      runCommand(client, ticket, (write) => execute(write, { type: "moveTags", ids, place: "down" })),
    ),
  );
  expect(await tree.sketch()).toBe("b a c d");
  expect(await outcomeOf(runCommand(tree, ticketFor("key", "another request"), async () => {}))).toBe(
    "invalid",
  );
});

test("while a tree's lock is held, its writers get `busy` and other trees go on", async () => {
  const [held, other] = [await TestTree.of(), await TestTree.of()];
  const [taken, release] = [gate(), gate()];
  const holder = withTreeLock(clientsOf(held)[0]!, () => (taken.open(), release.opened));
  await taken.opened;
  const waiters = Array.from({ length: 30 }, () => held.grow("x").catch((error) => explain(error).code));
  await other.grow("free");
  expect(new Set(await Promise.all(waiters))).toEqual(new Set(["busy"]));
  release.open();
  await holder;
  expect(await (await held.grow("x")).sketch()).toBe("x");
});
