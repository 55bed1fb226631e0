import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf, increase } from "@/lib/model/collections";
import { selectRows } from "@/lib/server/db/tables";
import { readTree } from "@/lib/server/tags/source";
import { anyCommand, dice } from "@/lib/server/testing/random-commands";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import { tally } from "./tally";

async function countedPlainly(scope: TestTree, hideArchived: boolean) {
  const [tree, taggings] = [await readTree(scope), await selectRows(scope, "taggings")];
  const items = (await selectRows(scope, "items")).filter(({ archived }) => !(hideArchived && archived));
  const tags = new Map<string, number>();
  for (const item of items) {
    const own = taggings.filter(({ itemId }) => itemId === item.id).map(({ tagId }) => tagId);
    for (const id of new Set([...own, ...tree.above(own)])) increase(tags, id);
  }
  return { total: items.length, tags };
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
        for (const hideArchived of [true, false]) {
          const found = await tally(tree, { hideArchived }, Infinity);
          expect({
            total: found.total,
            tags: new Map(found.tags.map(({ id, count }) => [id, count])),
          }).toEqual(await countedPlainly(tree, hideArchived));
        }
      }
    }),
    { seed: 1, numRuns: 12, endOnFailure: true },
  );
});

test("counts are made afresh where the changes since have been pruned", async () => {
  const tree = await TestTree.of("a");
  await tally(tree, {}, 1);
  await tree.addItem("item", ["a"]);
  await tree.db.execute(sql`delete from changes where tree_id = ${tree.treeId} and revision = 2`);
  expect(await tally(tree, {}, 1)).toMatchObject({ total: 1, tags: [{ count: 1 }] });
});
