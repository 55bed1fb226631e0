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

const LISTED = namesOf(TAG_FIELDS, "detail");

export function tagView(tree: Tree, row: TagRow, position: number): Tag {
  const { id, name, parentId } = row;
  const path = tree.path(id);
  const place = { parentId, position, depth: path.length - 1, path };
  return {
    id,
    name,
    ...place,
    ...(Object.fromEntries(LISTED.map((field) => [field, row[field]])) as Pick<TagRow, keyof typeof listed>),
    alsoUnder: tree.alsoUnder(id),
  };
}

/** A whole tree that is held in memory, in preorder. */
export const treeView = (tree: Tree, parentId: string | null = null): Tag[] =>
  tree.children(parentId).flatMap((tag, index) => [tagView(tree, tag, index + 1), ...treeView(tree, tag.id)]);
