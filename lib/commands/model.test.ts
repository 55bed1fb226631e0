import fc from "fast-check";
import { expect, test } from "vitest";
import { checkTree } from "@/lib/operations/check";
import { Model } from "./testing/model";
import { dice, tagCommand } from "./testing/random-commands";
import { outcomeOf, TestTree } from "./testing/test-tree";

test("Postgres accepts the commands that a plain model accepts, and ends each in the same tree", async () => {
  const accepted = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(dice, { minLength: 70, maxLength: 70 }), async (sequence) => {
      const [tree, model] = [await TestTree.of(), new Model()];
      for (const rolls of sequence) {
        const command = tagCommand(rolls, { tags: model.ids });
        const context = `${JSON.stringify(command)} on ${model.sketch()}`;
        const outcome = await outcomeOf(tree.run(command));
        expect(outcome === "ok", `${outcome}: ${context}`).toBe(model.run(command));
        expect(await tree.sketch(), context).toBe(model.sketch());
        if (outcome === "ok") accepted.add(command.type);
      }
      expect(await checkTree(tree)).toEqual([]);
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
  expect(accepted.size).toBe(10);
});
