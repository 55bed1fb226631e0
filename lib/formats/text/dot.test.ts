import { expect, test } from "vitest";
import { outlineOf, write } from "@/lib/formats/testing/files";

test("labels are escaped, and only also-under links are dashed", () => {
  const outline = outlineOf([
    { name: 'a "b" \\N' },
    { name: "R&D &lt;" },
    { name: "c", parent: 0, alsoUnder: [1] },
  ]);
  expect(
    write(outline, "dot")
      .split("\n")
      .filter((line) => line.startsWith("  t")),
  ).toEqual([
    '  t0 [label="a \\"b\\" \\\\N"];',
    '  t2 [label="c"];',
    "  t0 -> t2;",
    "  t1 -> t2 [style=dashed];",
    '  t1 [label="R&D &amp;lt;"];',
  ]);
});
