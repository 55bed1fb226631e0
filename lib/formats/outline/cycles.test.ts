import fc from "fast-check";
import { expect, test } from "vitest";
import { outlineOf } from "@/lib/formats/testing/files";
import { unique } from "@/lib/model/collections";
import { breakCycles } from "./cycles";
import type { OutlineTag } from "./outline";

function ancestorsOf(tags: OutlineTag[], index: number): Set<number> {
  const parentsOf = ({ parent, alsoUnder }: OutlineTag): number[] =>
    parent === null ? alsoUnder : [parent, ...alsoUnder];
  const found = new Set(parentsOf(tags[index]));
  for (const tag of found) for (const parent of parentsOf(tags[tag])) found.add(parent);
  return found;
}

const anyGraph = fc.array(fc.tuple(fc.option(fc.nat()), fc.array(fc.nat(), { maxLength: 2 }))).map(
  (seeds) =>
    outlineOf(
      seeds.map(([parent, links], index) => ({
        name: `t${index}`,
        parent: parent === null || index === 0 ? null : parent % index,
        alsoUnder: unique(links.map((link) => link % seeds.length)),
      })),
    ).tags,
);

test("no cycle is left, and every link that went would close one", () => {
  fc.assert(
    fc.property(anyGraph, (tags) => {
      const broken: [number, number][] = [];
      breakCycles(tags, (tag, target) => broken.push([tag, target]));
      for (const index of tags.keys()) expect(ancestorsOf(tags, index).has(index)).toBe(false);
      for (const [tag, target] of broken) expect(ancestorsOf(tags, target).add(target).has(tag)).toBe(true);
    }),
    { seed: 20260103, numRuns: 500 },
  );
});

test("a ring of links longer than the call stack loses one link", () => {
  const length = 50_000;
  const { tags } = outlineOf(
    Array.from({ length }, (_, index) => ({ name: `t${index}`, alsoUnder: [(index + 1) % length] })),
  );
  const broken: number[] = [];
  breakCycles(tags, (tag) => broken.push(tag));
  expect(broken).toEqual([length - 1]);
});
