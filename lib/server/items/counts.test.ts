import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf, increase } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import { inSnapshot } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { readTree } from "@/lib/server/tags/source";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import { readCounts } from "./counts";
import { tally } from "./tally";

async function countedPlainly(scope: TestTree, { hideArchived, tag, direct }: ItemFilter) {
  const [tree, taggings] = [await readTree(scope), await selectRows(scope, "taggings")];
  const items = (await selectRows(scope, "items")).filter(({ archived }) => !(hideArchived && archived));
  const tags = new Map<string, number>();
  let total = 0;
  for (const item of items) {
    const own = taggings.filter(({ itemId }) => itemId === item.id).map(({ tagId }) => tagId);
    const all = new Set([...own, ...tree.above(own)]);
    if (tag && !(direct ? own.includes(tag) : all.has(tag))) continue;
    total++;
    for (const id of all) increase(tags, id);
  }
  return { total, tags };
}

test("after any commands, undos among them, the kept counts are those of counting afresh", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 90, maxLength: 90 }), async (sequence) => {
      const tree = await TestTree.of();
      for (const [index, rolls] of sequence.entries()) {
        const [tags, items, lists] = await Promise.all(
          (["tags", "items", "lists"] as const).map(async (table) =>
            idsOf<{ id: string }>(await selectRows(tree, table)).sort(),
          ),
        );
        await outcomeOf(
          tree.run(index % 9 === 8 ? { type: "undo" } : anyCommand(rolls, { tags: tags!, items, lists })),
        );
        if (index % 7 === 0 && items![0])
          await outcomeOf(tree.run({ type: "markItems", items: [items![0]], archived: index % 2 === 0 }));
        // So that it catches up over one change or several.
        if (rolls[11]! % 3 > 0) continue;
        const used = idsOf((await tally(tree, {}, Infinity)).tags);
        const tag = used[index % used.length];
        for (const filter of [
          { hideArchived: true },
          {},
          { tag, hideArchived: true },
          { tag, direct: true },
        ]) {
          const found = await tally(tree, filter, Infinity);
          expect({
            total: found.total,
            tags: new Map(found.tags.map(({ id, count }) => [id, count])),
          }).toEqual(await countedPlainly(tree, filter));
        }
      }
    }),
    { seed: 1, numRuns: 12, endOnFailure: true },
  );
});

test("edits do not make the kept entries grow without end", async () => {
  const tree = await TestTree.of("a");
  for (let n = 0; n < 100; n++) await tree.addItem(`item ${n}`, ["a"]);
  const sizes = [];
  for (let round = 0; round < 14; round++) {
    await tree.run({ type: "markItems", items: {}, archived: round % 2 === 0 });
    sizes.push((await inSnapshot(tree, readCounts)).ledger.size);
  }
  expect(sizes.slice(-4)).toEqual([2100, 2300, 100, 300]);
});

test("counts are made afresh where the changes since have been pruned", async () => {
  const tree = await TestTree.of("a");
  await tally(tree, {}, 1);
  await tree.addItem("item", ["a"]);
  await tree.db.execute(sql`delete from changes where tree_id = ${tree.treeId} and revision = 2`);
  expect(await tally(tree, {}, 1)).toMatchObject({ total: 1, tags: [{ count: 1 }] });
});

test("a query is counted alike whether its tags are on many items or on few", async () => {
  const tree = await TestTree.of("common > inner", "rare", "machine learning");
  const rows = Array.from({ length: 200 }, (_, n) => {
    const tags = [
      n % 2 ? "inner" : "common",
      ...(n < 3 ? ["rare"] : []),
      ...(n === 5 ? ["machine learning"] : []),
    ];
    return `${n % 3 ? "red" : "blue"} ${n},"${tags.join()}"`;
  });
  await tree.import(["title,tags", ...rows].join("\n"));
  const totalOf = async (q: string, more = {}) => (await tally(tree, { q, ...more }, 1)).total;
  expect([
    await totalOf("#rare red"),
    await totalOf("#inner red"),
    await totalOf("-#inner -#rare blue"),
    await totalOf("(#rare or #inner) #common"),
    await totalOf("red", { tag: await tree.id("rare") }),
    await totalOf("blue", { tag: await tree.id("common"), direct: true }),
    await totalOf("machine learning #common", { match: "broad" }),
    await totalOf("machine #common learning", { match: "broad" }),
  ]).toEqual([2, 67, 33, 102, 2, 34, 1, 0]);
});
