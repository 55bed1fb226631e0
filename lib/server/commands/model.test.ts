import fc from "fast-check";
import { expect, test } from "vitest";
import { RevertOracle } from "@/lib/server/history/testing/revert-oracle";
import { checkTree } from "@/lib/server/operations/check";
import { readTree } from "@/lib/server/tags/source";
import { Model } from "@/lib/server/testing/model";
import { dice, tagCommand } from "@/lib/server/testing/random-commands";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";

test("Postgres accepts the commands that a plain model accepts, and ends each in the same tree, reverts among them", async () => {
  const accepted = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 70, maxLength: 70 }), async (sequence) => {
      const [tree, model] = [await TestTree.of(), new Model()];
      const oracle = new RevertOracle(tree);
      for (const [index, rolls] of sequence.entries()) {
        if (index % 5 === 4) {
          await oracle.revertOne(rolls[0]!);
          model.load(await readTree(tree));
        }
        const command = tagCommand(rolls, { tags: model.ids });
        const context = `${JSON.stringify(command)} on ${model.sketch()}`;
        const outcome = await outcomeOf(tree.run(command));
        expect(outcome === "ok", `${outcome}: ${context}`).toBe(model.run(command));
        expect(await tree.sketch(), context).toBe(model.sketch());
        if (outcome === "ok") accepted.add(command.type);
        await oracle.remember();
      }
      expect(await checkTree(tree)).toEqual([]);
      if (oracle.outcomes.accepted > 0 && oracle.outcomes.refused > 0) accepted.add("revert");
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
  expect(accepted.size).toBe(12);
});
