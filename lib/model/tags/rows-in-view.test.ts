import fc from "fast-check";
import { expect, test } from "vitest";
import { visibleRows } from "@/components/tree/visible-rows";
import { idsOf } from "@/lib/model/collections";
import { ROWS_IN_VIEW } from "@/lib/model/first-render";
import { statementsOf } from "@/lib/server/db/testing/database";
import { databaseSource, readTree } from "@/lib/server/tags/source";
import { TestTree } from "@/lib/server/testing/test-tree";
import { rowsInView } from "./rows-in-view";
import { memorySource } from "./tag-source";

test("the server's rows are those that the page shows around the chosen tag, and cost no more in a larger tree", async () => {
  const scope = await TestTree.of();
  const paths = Array.from({ length: 400 }, (_, n) => `r${n % 7} > m${n % 11} > l${n}`);
  await scope.import([...paths, ...Array.from({ length: 80 }, (_, n) => `flat ${n}`)].join("\n"), {
    format: "paths",
  });
  for (const [tag, parent] of [
    ["l1", "r2"],
    ["l8", "r2"],
    ["r3", "flat 1"],
    ["l5", "r0 > m0"],
  ])
    await scope.link(tag!, parent!);
  const tree = await readTree(scope);
  const ids = idsOf(tree.descendants(null));
  const branches = ids.filter((id) => tree.subTags(id).length > 0);

  await fc.assert(
    fc.asyncProperty(
      fc.option(fc.constantFrom(...ids), { nil: undefined }),
      fc.boolean(),
      fc.subarray(branches),
      async (chosen, all, exceptions) => {
        const byHand = Object.fromEntries(exceptions.map((id) => [id, !all]));
        const above = idsOf(tree.trail(chosen ?? null)).slice(0, -1);
        const page = visibleRows(tree, (id) => above.includes(id) || (byHand[id] ?? all));
        const at = Math.max(
          page.findIndex((row) => row.key === chosen),
          0,
        );
        const expected = page
          .slice(at > ROWS_IN_VIEW.fromTop ? at - ROWS_IN_VIEW.before : 0, at + ROWS_IN_VIEW.after)
          .map(({ tag, parent, depth, open }) => ({
            id: tag.id,
            under: parent?.tag.id ?? null,
            depth,
            open,
          }));
        for (const source of [memorySource(tree), databaseSource(scope)])
          expect(await rowsInView(source, chosen, { all, byHand })).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: 80 },
  );
  expect(
    await statementsOf(() => rowsInView(databaseSource(scope), undefined, { all: false, byHand: {} })),
  ).toHaveLength(2);
});
