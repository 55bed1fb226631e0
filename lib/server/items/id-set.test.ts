import fc from "fast-check";
import { expect, test } from "vitest";
import { IdSet, packIds } from "./id-set";

test("it holds what a set of the same ids holds, however alike they are", () => {
  const alike = fc
    .array(fc.constantFrom("00000000", "00000001", "80000000", "ffffffff"), { minLength: 4, maxLength: 4 })
    .map((words) => words.join(""));
  const ids = fc.array(fc.oneof(fc.uuid(), alike), { maxLength: 3000, size: "max" });
  fc.assert(
    fc.property(ids, ids, (held, others) => {
      const [set, plain, asked] = [new IdSet(packIds(held)), new Set(held), [...held, ...others]];
      const packed = packIds(asked);
      expect(asked.map((_, index) => set.has(packed, index))).toEqual(asked.map((id) => plain.has(id)));
    }),
    { seed: 1, numRuns: 10 },
  );
});
