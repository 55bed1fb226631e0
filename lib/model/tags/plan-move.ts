import { idsOf, present } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { NO_CHANGE, remove, update, type Edit, type Plan } from "@/lib/model/edits";
import { byName } from "@/lib/model/names";
import { inOrder, type Slot } from "@/lib/model/order";
import { anchorOf, placeRows, type Place, type Placed } from "@/lib/model/place";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { nameOrCount, quoted } from "@/lib/model/words";
import { checkLevels, checkNamesFree, checkNoCycle, parentIn, whereIs } from "./rules";
import type { TagSource } from "./tag-source";
import type { Tree } from "./tree";

export const tagsInWords = (tags: readonly TagRow[]): string =>
  nameOrCount(
    tags.map((tag) => tag.name),
    "tag",
  );

/** Keys for `rows` among a parent's children, and the edits of any neighbours that had to make room. */
export async function placeUnder(
  source: TagSource,
  tree: Tree,
  parent: TagRow | null,
  rows: readonly Placed[],
  place: Place,
): Promise<{ keys: Map<string, string>; neighbours: Edit[] }> {
  const parentId = parent?.id ?? null;
  const anchor = (id: string): Slot => {
    const tag = tree.get(id);
    if (tag.parentId === parentId) return tag;
    throw new Refusal(
      "invalid",
      `${quoted(tag.name)} is not ${whereIs(parent)}, so nothing can go beside it there.`,
    );
  };
  const { keys, neighbours } = await placeRows(
    { anchor, scan: (scan) => source.scanChildren(parentId, scan) },
    rows,
    place,
  );
  return { keys, neighbours: neighbours.flatMap(({ slot, position }) => update("tags", slot, { position })) };
}

/** Gives a tag a home. Being also under that same parent would then say nothing. */
export function giveHome(
  tree: Tree,
  tag: TagRow,
  parentId: string | null,
  position: string | undefined,
): Edit[] {
  const moved = update("tags", tag, { parentId, position });
  return parentId !== null && tree.alsoUnder(tag.id).includes(parentId)
    ? [...moved, remove("links", { tagId: tag.id, parentId })]
    : moved;
}

function sharedParent(tags: readonly TagRow[]): string | null {
  const { parentId } = present(tags[0]);
  if (tags.every((tag) => tag.parentId === parentId)) return parentId;
  throw new Refusal("invalid", "These tags have different parents. Say which parent they go under.");
}

export async function moveTags(source: TagSource, intent: Intent<"moveTags">): Promise<Plan> {
  const { ids, place = "last" } = intent;
  const tree = await source.lineage([...ids, intent.parentId, anchorOf(place)].filter((id) => id != null));
  const tags = tree.outermost(ids);
  const parentId = intent.parentId === undefined ? sharedParent(tags) : intent.parentId;
  const parent = parentIn(tree, parentId);
  const arriving = tags.filter((tag) => tag.parentId !== parentId);

  if (parent) checkNoCycle(tree, arriving, parent);
  await checkNamesFree(source, arriving, parent);
  const level = tree.level(parentId);
  const sinking = arriving.filter((tag) => tree.level(tag.parentId) < level);
  if (sinking.length > 0) checkLevels(level + (await source.height(idsOf(sinking))));

  const rows = tags.map((tag) => ({ id: tag.id, position: tag.parentId === parentId ? tag.position : null }));
  const { keys, neighbours } = await placeUnder(source, tree, parent, rows, place);
  const destination = parent ? whereIs(parent) : "to the top level";
  return {
    summary:
      arriving.length > 0
        ? `Moved ${tagsInWords(tags)} ${destination}`
        : `Reordered ${tagsInWords(tags)} ${whereIs(parent)}`,
    edits: [...tags.flatMap((tag) => giveHome(tree, tag, parentId, keys.get(tag.id))), ...neighbours],
  };
}

export async function moveChildren(source: TagSource, { id, to }: Intent<"moveChildren">): Promise<Plan> {
  const tag = (await source.lineage([id])).get(id);
  const ids = idsOf(await source.children([id]));
  if (ids.length === 0) return NO_CHANGE;
  return moveTags(
    source,
    to === "up" ? { ids, parentId: tag.parentId, place: { after: id } } : { ids, parentId: null },
  );
}

export async function sortChildren(source: TagSource, { parentId }: Intent<"sortChildren">): Promise<Plan> {
  const parent = parentId === null ? null : (await source.lineage([parentId])).get(parentId);
  const children = await source.children([parentId]);
  const sorted = children.toSorted(byName);
  const ordered = inOrder(sorted, () => true);
  return {
    summary: `Sorted the tags ${whereIs(parent)} by name`,
    edits: sorted.flatMap((tag, index) => update("tags", tag, { position: ordered[index]?.position })),
  };
}
