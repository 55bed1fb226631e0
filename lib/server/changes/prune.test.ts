import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { UNDO_DEPTH } from "@/lib/model/change";
import { newId } from "@/lib/model/rows";
import { execute } from "@/lib/server/commands/execute";
import { trees } from "@/lib/server/db/schema";
import { db } from "@/lib/server/db/testing/database";
import { TestTree } from "@/lib/server/testing/test-tree";
import { readHistory } from "./history";
import { prune } from "./prune";
import { runCommand } from "./run-command";

async function busyTree() {
  const tree = await TestTree.of();
  await runCommand({ ...tree, via: "page" }, null, (write) =>
    execute(write, { type: "createTag", id: newId(), name: "mine" }),
  );
  for (let n = 1; n < 400; n++) await tree.run({ type: "createTag", id: newId(), name: `t${n}` });
  const kept = async () => (await readHistory(tree)).changes.map((change) => change.revision);
  return { tree, kept };
}

test("a change is kept for 30 days however many follow, and after that only while it can be undone", async () => {
  const { tree, kept } = await busyTree();
  const age = (days: number) =>
    db.execute(
      sql`update changes set at = at - make_interval(days => ${days}) where tree_id = ${tree.treeId} and revision < 400`,
    );
  await age(29);
  await prune(tree, 400);
  expect(await kept()).toHaveLength(400);
  await age(2);
  await prune(tree, 400);
  expect(await kept()).toHaveLength(UNDO_DEPTH);
});

test("past its size, the history loses a script's oldest changes before a person's", async () => {
  const { tree, kept } = await busyTree();
  const bytes = async () => (await db.select().from(trees).where(eq(trees.id, tree.treeId)))[0]!.historyBytes;
  const most = Math.floor((await bytes()) * 0.9);
  await prune(tree, 400, most);
  expect(await bytes()).toBeLessThanOrEqual(most);
  const [oldest, next] = (await kept()).reverse();
  expect([oldest, next! > 50, next! < 100]).toEqual([1, true, true]);
});
