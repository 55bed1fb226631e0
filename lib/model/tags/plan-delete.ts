import { groupBy, idsOf, unique } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { combined, type Edit, type Plan, remove } from "@/lib/model/edits";
import { inOrder } from "@/lib/model/order";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { counted, quoted } from "@/lib/model/words";
import { giveHome, tagsInWords } from "./plan-move";
import { handOnRelations } from "./plan-related";
import { checkNamesDiffer, parentIn } from "./rules";
import type { TagSource } from "./tag-source";
import { Tree } from "./tree";

/** Makes `order` the children of a parent. Those that are there already keep their keys where they can. */
function gatherUnder(tree: Tree, parent: TagRow | null, order: readonly TagRow[]): Edit[] {
  const parentId = parent?.id ?? null;
  const groups = groupBy(order, (tag) => tag.parentId === parentId);
  checkNamesDiffer(groups.get(true) ?? [], groups.get(false) ?? [], parent);
  return inOrder(order, (tag) => tag.parentId === parentId).flatMap(({ id, position }) =>
    giveHome(tree, tree.get(id), parentId, position),
  );
}

async function removeTags(source: TagSource, tags: readonly TagRow[]): Promise<Edit[]> {
  const links = await source.links(idsOf(tags));
  return [
    ...links.map((link) => remove("links", link)),
    ...tags.map((tag) => remove("tags", tag)),
    ...(await handOnRelations(source, tags)),
  ];
}

export async function deleteTags(source: TagSource, { ids, children }: Intent<"deleteTags">): Promise<Plan> {
  const lineage = await source.lineage(ids);
  const chosen = lineage.inTreeOrder(ids);
  const outermost = lineage.outermost(ids);

  if (children === "delete") {
    const inside = await source.descendants(idsOf(outermost));
    const also = inside.length > 0 ? ` and ${counted(inside.length, "tag")} inside` : "";
    return {
      summary: `Deleted ${tagsInWords(outermost)}${also}`,
      edits: await removeTags(source, [...outermost, ...inside]),
    };
  }

  const gone = new Set(ids);
  const spared = (await source.children(ids)).filter((tag) => !gone.has(tag.id));
  const summary = `Deleted ${tagsInWords(chosen)}`;
  const removals = await removeTags(source, chosen);
  if (spared.length === 0) return { summary, edits: removals };
  if (children === undefined) {
    const parent = chosen.find((tag) => spared.some((child) => child.parentId === tag.id));
    throw new Refusal(
      "has_children",
      `${quoted(parent?.name ?? "")} has children. Say what becomes of them: delete, promote or orphan.`,
    );
  }

  const heirs =
    children === "orphan"
      ? [null]
      : unique(chosen.map((tag) => tag.parentId)).filter((id) => id === null || !gone.has(id));
  const tree = Tree.of(
    [...chosen.flatMap((tag) => lineage.trail(tag.id)), ...spared, ...(await source.children(heirs))],
    await source.links(idsOf(spared)),
  );
  const withoutGone = (tag: TagRow): TagRow[] =>
    gone.has(tag.id) ? tree.children(tag.id).flatMap(withoutGone) : [tag];
  const childrenOf = (heir: string | null): TagRow[] =>
    children === "promote"
      ? tree.children(heir).flatMap(withoutGone)
      : [...tree.children(heir).filter((tag) => !gone.has(tag.id)), ...tree.inTreeOrder(idsOf(spared))];
  return {
    summary: `${summary} and moved ${counted(spared.length, "child", "children")} ${children === "promote" ? "up" : "to the top level"}`,
    edits: combined([
      ...removals,
      ...heirs.flatMap((heir) => gatherUnder(tree, parentIn(tree, heir), childrenOf(heir))),
    ]),
  };
}
