import { addTo, groupBy, idsOf, present, sameItems } from "@/lib/model/collections";
import { inOrder } from "@/lib/model/order";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";
import type { Sides } from "./three-way";

/** Order is compared as a sequence. If the user has reordered these siblings, their order wins whole. */
function reorder(own: string[], base: string[], next: string[]): string[] {
  const [inBase, inNext] = [new Set(base), new Set(next)];
  const shared = new Set(own.filter((id) => inBase.has(id) && inNext.has(id)));
  const among = (ids: string[]): string[] => ids.filter((id) => shared.has(id));
  if (!sameItems(among(own), among(base))) return own;
  const wanted = among(next).reverse();
  return own.map((id) => (shared.has(id) ? present(wanted.pop()) : id));
}

/** Each arrival goes after the sibling that the ontology has before it. */
function withArrivals(staying: string[], next: string[], arrivals: ReadonlySet<string>): string[] {
  const stays = new Set(staying);
  const after = new Map<string | null, string[]>();
  let previous: string | null = null;
  for (const id of next) {
    if (arrivals.has(id)) addTo(after, previous, id);
    else if (stays.has(id)) previous = id;
  }
  const inNext = new Set(next);
  const first = staying.find((id) => inNext.has(id));
  const leading = after.get(null) ?? [];
  const order = staying.flatMap((id) => [...(id === first ? leading : []), id, ...(after.get(id) ?? [])]);
  return first ? order : [...order, ...leading];
}

/** Every tag of the merged tree, with its position. */
export function ordered({ base, next, mine }: Sides, merged: Tree): TagRow[] {
  const [baseOrder, nextOrder] = [base, next].map((side) => groupBy(side.values(), (tag) => tag.parentId));
  return [...groupBy(merged.tags(), (tag) => tag.parentId)].flatMap(([parentId, siblings]) => {
    const stays = (tag: TagRow): boolean => mine.find(tag.id)?.parentId === parentId;
    const wanted = idsOf(nextOrder?.get(parentId) ?? []);
    const own = idsOf(mine.children(parentId)).filter((id) => merged.find(id)?.parentId === parentId);
    const arrivals = new Set(idsOf(siblings.filter((tag) => !stays(tag))));
    const order = withArrivals(reorder(own, idsOf(baseOrder?.get(parentId) ?? []), wanted), wanted, arrivals);
    return inOrder(
      order.map((id) => merged.get(id)),
      stays,
    );
  });
}
