import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanFields } from "@/lib/model/fields";
import { READ_FORMATS } from "@/lib/model/files/formats";
import { ITEM_FIELDS } from "@/lib/model/items/fields";
import { cleanName, cleanSynonyms, nameKey } from "@/lib/model/names";
import { attempt, Refusal } from "@/lib/model/refusal";
import type { Outline } from "./outline/outline";
import { anyOutline } from "./testing/arbitraries";
import { bytesOf, read, write } from "./testing/files";
import { PACKED, PINBOARD, SAMPLES, WORKBOOK } from "./testing/samples";

const RUNS = { seed: 20260102, numRuns: 100 };

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'"\\\n\t,:<>[]{}&*#-0 ').map(bytesOf),
);
const edit = fc.record({
  at: fc.nat(),
  remove: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(Infinity)),
  insertion,
});

function mutated(files: fc.Arbitrary<string | Uint8Array>): fc.Arbitrary<Uint8Array> {
  return fc.tuple(files, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([file, edits]) =>
    edits.reduce((bytes, { at, remove, insertion }) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, start), insertion, bytes.subarray(start + remove)]);
    }, bytesOf(file)),
  );
}

function expectSound({ tags, items }: Outline): void {
  function expectNoCycle(index: number, below: number[]): void {
    expect(below).not.toContain(index);
    const { parent, alsoUnder } = tags[index];
    for (const above of parent === null ? alsoUnder : [parent, ...alsoUnder])
      expectNoCycle(above, [...below, index]);
  }
  expect(new Set(tags.map(({ parent, name }) => `${parent} ${nameKey(name)}`)).size).toBe(tags.length);
  for (const [index, { name, parent, synonyms }] of tags.entries()) {
    expect([name, synonyms]).toEqual([cleanName(name), cleanSynonyms(name, synonyms)]);
    expect(parent ?? -1).toBeLessThan(index);
    expectNoCycle(index, []);
  }
  for (const item of items) expect(item).toMatchObject(cleanFields(ITEM_FIELDS, item));
}

async function expectResultOrRefusal(files: fc.Arbitrary<string | Uint8Array>): Promise<void> {
  const format = fc.option(fc.constantFrom(...READ_FORMATS), { nil: undefined, freq: 2 });
  await fc.assert(
    fc.asyncProperty(mutated(files), format, async (bytes, chosen) => {
      for (const options of [{}, { format: chosen }]) {
        const result = await attempt(() => read(bytes, options));
        if (result instanceof Refusal) expect(["invalid", "too_large"]).toContain(result.code);
        else expectSound(result);
      }
    }),
    RUNS,
  );
}

test.each(READ_FORMATS)("a damaged %s export gives a sound outline or a refusal", (format) =>
  expectResultOrRefusal(anyOutline.map((outline) => write(outline, format))),
);

test.each([...SAMPLES, ...PACKED, PINBOARD, WORKBOOK])(
  "a damaged $name gives a sound outline or a refusal",
  ({ file }) => expectResultOrRefusal(fc.constant(file)),
);
