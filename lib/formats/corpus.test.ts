import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nameKey } from "@/lib/tree/names";
import { parsePath } from "@/lib/tree/path-text";
import type { Outline } from "./outline";
import { readOutline } from "./read";
import { pathsOf, read, write } from "./testing/files";
import { pathOf } from "./walk";

const folder = process.env.TAGTREE_CORPUS;

interface Expectation {
  file: string;
  format: string;
  expect: Record<string, number>;
}

/** The tags that an import into an empty tree would make for the texts that match none of the file's. */
function unmatchedTexts({ tags, items }: Outline): number {
  const keyOf = (path: string[]): string => path.map(nameKey).join("\n");
  const known = new Set(
    tags
      .flatMap((tag, index) => [pathOf(tags, index), ...[tag.name, ...tag.synonyms].map((name) => [name])])
      .map(keyOf),
  );
  const texts = items.flatMap((item) => item.tagTexts).map(parsePath);
  return new Set(texts.map(keyOf).filter((key) => !known.has(key))).size;
}

function figuresOf(outline: Outline): Record<string, number> {
  const { tags, items } = outline;
  return {
    tags: tags.length + unmatchedTexts(outline),
    roots: tags.filter((tag) => tag.parent === null).length,
    maxDepth: tags.reduce((deepest, _, index) => Math.max(deepest, pathOf(tags, index).length - 1), 0),
    synonyms: tags.flatMap((tag) => tag.synonyms).length,
    alsoUnder: tags.flatMap((tag) => tag.alsoUnder).length,
    items: items.length,
  };
}

if (folder) {
  const expectations = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")) as Expectation[];
  test.each(expectations)(
    "$file gives its figures, and its export the same tags",
    async ({ file, format, expect: figures }) => {
      const reading = await readOutline(readFileSync(join(folder, file)), { name: file });
      expect(reading.format).toBe(format);
      expect(figuresOf(reading.outline)).toMatchObject(figures);
      expect(pathsOf(await read(write(reading.outline, reading.format)))).toEqual(pathsOf(reading.outline));
    },
  );
} else {
  test.skip("the real files are skipped, because TAGTREE_CORPUS names no folder");
}
