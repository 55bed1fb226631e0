import { expect, test } from "vitest";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { Tree } from "@/lib/model/tags/tree";
import { filterTree, matchingRows, visibleRows } from "./visible-rows";

const PATHS = ["ab", "ab/b", "ab/b/ac", "ab/b/d", "ab/ad", "ab/ad/e", "f", "f/g", "f/g/af", "f/g/ag", "h"];
// Stored against their order, as a tree's rows may be.
const tree = Tree.of(
  PATHS.map((path, at) => ({
    ...BLANK_TAG,
    id: path,
    name: path.split("/").at(-1)!,
    parentId: path.split("/").slice(0, -1).join("/") || null,
    position: `a${at.toString(16)}`,
  })).reverse(),
);

test.each([
  ["a", "ab b ac ad f g af ag", "ab ac ad af ag"],
  ["AG", "f g ag", "ag"],
  ["b", "ab b", "ab b"],
  ["z", "", ""],
])("the filter %s shows %j, of which %j match", (text, shown, matching) => {
  const filtered = filterTree(tree, text)!;
  const rows = visibleRows(tree, (id) => filtered.children.has(id), filtered);
  const namesOf = (some: typeof rows) => some.map(({ tag }) => tag.name).join(" ");
  expect([namesOf(rows), namesOf([...matchingRows(rows, filtered)])]).toEqual([shown, matching]);
});
