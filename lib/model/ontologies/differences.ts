import { idsOf, sameItems } from "@/lib/model/collections";
import { sameValue } from "@/lib/model/fields";
import type { TagRow } from "@/lib/model/rows";
import { EDITED_TAG_FIELDS } from "@/lib/model/tags/fields";
import type { Tree } from "@/lib/model/tags/tree";
import type { Differences } from "./views";

/** The tags that have a new neighbour before them, counting only the siblings that both trees have there. */
function reordered(before: Tree, after: Tree): Set<string> {
  const moved = new Set<string>();
  for (const parentId of [null, ...idsOf([...after.tags()])]) {
    const staying = (from: Tree, to: Tree): string[] =>
      idsOf(from.children(parentId)).filter((id) => to.find(id)?.parentId === parentId);
    const [was, is] = [staying(before, after), staying(after, before)];
    const previous = new Map(was.map((id, index) => [id, was[index - 1]]));
    is.forEach((id, index) => previous.get(id) !== is[index - 1] && moved.add(id));
  }
  return moved;
}

/** How two trees with the same ids differ. Paths are those of the newer tree, except for removed tags. */
export function differencesOf(before: Tree, after: Tree): Differences {
  const inNewOrder = reordered(before, after);
  const tags = after.descendants(null);
  const changed = (differs: (old: TagRow, tag: TagRow) => boolean): string[][] =>
    tags.flatMap((tag) => {
      const old = before.find(tag.id);
      return old && differs(old, tag) ? [after.path(tag.id)] : [];
    });
  const onlyIn = (tree: Tree, other: Tree): string[][] =>
    tree.descendants(null).flatMap(({ id }) => (other.find(id) ? [] : [tree.path(id)]));
  return {
    added: onlyIn(after, before),
    renamed: changed((old, tag) => old.name !== tag.name),
    moved: changed((old, tag) => old.parentId !== tag.parentId),
    removed: onlyIn(before, after),
    edited: changed(
      (old, tag) =>
        EDITED_TAG_FIELDS.some((field) => !sameValue(old[field], tag[field])) ||
        !sameItems(before.alsoUnder(tag.id).sort(), after.alsoUnder(tag.id).sort()) ||
        inNewOrder.has(tag.id),
    ),
  };
}
