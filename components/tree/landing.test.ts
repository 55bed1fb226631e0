import { expect, test } from "vitest";
import { keysBetween } from "@/lib/model/order";
import { Tree } from "@/lib/model/tags/tree";
import { landAt } from "./landing";
import { visibleRows } from "./visible-rows";

// row 0  a
// row 1    b
// row 2      c
// row 3    y    (a link)
// row 4  d      (closed, with e inside)
// row 5  x
// row 6    y
const PARENTS = { a: null, b: "a", c: "b", d: null, e: "d", x: null, y: "x" };
const keys = keysBetween(undefined, undefined, 7);
const tree = Tree.of(
  Object.entries(PARENTS).map(([id, parentId], n) => ({
    id,
    parentId,
    name: id,
    position: keys[n]!,
    description: "",
    kind: null,
    synonyms: [],
    origins: [],
  })),
  [{ tagId: "y", parentId: "a" }],
);
const rows = visibleRows(tree, (id) => id !== "d");

test.each([
  ["x", 0.1, 0, null, "first"],
  ["x", -3, 5, null, "first"],
  ["x", 0.5, 0, "a", "last"],
  ["x", 0.9, -5, "a", "first"],
  ["x", 2.9, 0, "a", { after: "b" }],
  ["x", 2.9, 1, "b", { after: "c" }],
  ["x", 2.9, 9, "c", "last"],
  ["x", 3.9, 0, null, { after: "a" }],
  ["x", 3.9, 9, "a", "last"],
  ["c", 4.9, 0, null, { after: "d" }],
  ["c", 4.9, 1, "d", "last"],
  ["c", 2.5, 0, "b", "first"],
  ["c", 2.5, -1, "a", { after: "b" }],
  ["x", 5.5, 1, "d", "last"],
  ["a", 2.1, 0, "c", "last"],
  ["c", 6.9, 0, "x", { after: "y" }],
  ["c", 20, 0, null, { after: "x" }],
])("%s at row %d, shifted by %d, lands under %s at %j", (key, y, shift, parentId, place) => {
  const carried = new Set([key, ...tree.descendants(key).map((tag) => tag.id)]);
  expect(landAt(rows, { key, carried }, y, shift)).toMatchObject({ parentId, place });
});
