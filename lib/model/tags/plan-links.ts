import { unique } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { insert, NO_CHANGE, remove, type Edit, type Plan } from "@/lib/model/edits";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { tagsInWords } from "./plan-move";
import { checkNoCycle } from "./rules";
import type { TagSource } from "./tag-source";
import type { Tree } from "./tree";

function link(tree: Tree, tags: readonly TagRow[], parent: TagRow): Edit[] {
  checkNoCycle(tree, tags, parent);
  return tags.map((tag) => {
    if (tag.parentId !== parent.id) return insert("links", { tagId: tag.id, parentId: parent.id });
    throw new Refusal("invalid", `${quoted(parent.name)} is already the parent of ${quoted(tag.name)}.`);
  });
}

/** The edits that leave a tag also under exactly these parents. */
export function relink(tree: Tree, tag: TagRow, parentIds: readonly string[]): Edit[] {
  const current = tree.alsoUnder(tag.id);
  const added = unique(parentIds).filter((id) => !current.includes(id));
  const removed = current.filter((id) => !parentIds.includes(id));
  return [
    ...added.flatMap((id) => link(tree, [tag], tree.get(id))),
    ...removed.map((parentId) => remove("links", { tagId: tag.id, parentId })),
  ];
}

export async function linkTags(source: TagSource, { ids, parentId }: Intent<"linkTags">): Promise<Plan> {
  const tree = await source.lineage([...ids, parentId]);
  const parent = tree.get(parentId);
  const tags = tree.outermost(ids).filter((tag) => !tree.alsoUnder(tag.id).includes(parentId));
  return {
    summary: `Put ${tagsInWords(tags)} also under ${quoted(parent.name)}`,
    edits: link(tree, tags, parent),
  };
}

export async function unlinkTag(source: TagSource, { id, parentId }: Intent<"unlinkTag">): Promise<Plan> {
  const tree = await source.lineage([id, parentId]);
  const [tag, parent] = [tree.get(id), tree.get(parentId)];
  if (!tree.alsoUnder(id).includes(parentId)) return NO_CHANGE;
  return {
    summary: `Took ${quoted(tag.name)} out from under ${quoted(parent.name)}`,
    edits: [remove("links", { tagId: id, parentId })],
  };
}
