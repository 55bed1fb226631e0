import fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "./words";

test("ASCII text folds alike with and without other letters beside it", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary-ascii" }), (text) => {
      expect(wordsOf(`é ${text}`)).toBe(` e${wordsOf(text)}`);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
