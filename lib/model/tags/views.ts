import { z } from "zod";
import { namesOf } from "@/lib/model/fields";
import type { TagRow } from "@/lib/model/rows";
import { shapeOf } from "@/lib/model/shapes";
import { TAG_FIELDS } from "./fields";
import type { Tree } from "./tree";

// Tags as scripts see them.

export const tagRef = z.object({ id: z.guid(), path: z.array(z.string()) }).meta({ id: "TagRef" });

const fields = shapeOf(TAG_FIELDS);
const { language, labels, notes, matches, replaces, ...listed } = fields;

export const tag = z
  .object({
    id: z.guid(),
    name: z.string(),
    parentId: z.guid().nullable(),
    position: z.int().describe("Its place among its siblings, from 1"),
    depth: z.int().describe("0 for a root"),
    path: z.array(z.string()),
    ...listed,
    alsoUnder: z.array(z.guid()),
  })
  .meta({ id: "Tag" });

export const tagDetail = tag
  .extend({
    ...{ language, labels, notes, matches, replaces },
    related: z.array(z.guid()).describe("Symmetric, and implies nothing"),
    previousId: z.guid().nullable(),
    nextId: z.guid().nullable(),
    descendantCount: z.int(),
    itemCount: z.int().describe("The distinct items in its branch, also-under links included"),
  })
  .meta({ id: "TagDetail" });

export const nestedTag = tag
  .extend({
    get children() {
      return z.array(nestedTag);
    },
  })
  .meta({ id: "NestedTag" });

export type TagRef = z.infer<typeof tagRef>;
export type Tag = z.infer<typeof tag>;
export type TagDetail = z.infer<typeof tagDetail>;
export type NestedTag = z.infer<typeof nestedTag>;

/** The fields that lists of tags show. */
export const LISTED = namesOf(TAG_FIELDS, "detail");

export function tagView(tree: Tree, row: TagRow, position: number, path = tree.path(row.id)): Tag {
  const { id, name, parentId } = row;
  // Filled in place, since one reply can hold a hundred thousand of these.
  const view: Record<string, unknown> = { id, name, parentId, position, depth: path.length - 1, path };
  for (const field of LISTED) view[field] = row[field];
  view.alsoUnder = tree.alsoUnder(id);
  return view as Tag;
}

/** A whole tree that is held in memory, or all that is inside one of its tags, in preorder. */
export function treeView(tree: Tree, rootId: string | null = null): Tag[] {
  const views: Tag[] = [];
  function visit(parentId: string | null, above: string[]): void {
    for (const [index, row] of tree.children(parentId).entries()) {
      const path = [...above, row.name];
      views.push(tagView(tree, row, index + 1, path));
      visit(row.id, path);
    }
  }
  visit(rootId, rootId ? tree.path(rootId) : []);
  return views;
}
