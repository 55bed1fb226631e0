import { idsOf, unique } from "@/lib/model/collections";
import { printPath } from "@/lib/model/tags/path-text";
import type { Tree } from "@/lib/model/tags/tree";
import { fieldChanges, groupOfField } from "./field-changes";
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

/** More than these are counted by their paths, but not spelt out. */
const MOST_CHANGES = 5000;

const survivorsIn = (tree: Tree): Map<string, string> =>
  new Map(
    [...tree.tags()].flatMap(({ id, replaces }) =>
      replaces.flatMap((gone) => (gone.id ? [[gone.id, id] as const] : [])),
    ),
  );

/** How two trees with the same ids differ. Paths are those of the newer tree, except for the tags that have gone. */
export function differencesOf(before: Tree, after: Tree, survivors = survivorsIn(after)): Differences {
  const inNewOrder = reordered(before, after);
  const found: Differences = {
    added: [],
    renamed: [],
    moved: [],
    removed: [],
    merged: [],
    edited: [],
    changes: [],
  };

  for (const tag of after.descendants(null)) {
    const old = before.find(tag.id);
    const changes = old && fieldChanges([before, old], [after, tag]);
    if (changes?.length === 0 && !inNewOrder.has(tag.id)) continue;
    const path = after.path(tag.id);
    if (!changes) {
      found.added.push(path);
      continue;
    }
    if (inNewOrder.has(tag.id))
      changes.push({ field: "order", before: placeOf(before, tag.id), after: placeOf(after, tag.id) });
    const groups = unique(changes.map(({ field }) => groupOfField(field)));
    for (const group of groups) found[group].push(path);
    if (found.changes.length < MOST_CHANGES)
      found.changes.push(...changes.map((change) => ({ path, ...change })));
  }

  for (const { id } of before.descendants(null)) {
    if (after.find(id)) continue;
    const [path, into] = [before.path(id), survivors.get(id)];
    found[into ? "merged" : "removed"].push(path);
    if (into)
      found.changes.push({ path, field: "mergedInto", before: "", after: printPath(after.path(into)) });
  }
  return found;
}

function placeOf(tree: Tree, id: string): string {
  const siblings = tree.children(tree.get(id).parentId);
  const previous = siblings[siblings.indexOf(tree.get(id)) - 1];
  return previous ? `after ${previous.name}` : "first";
}
