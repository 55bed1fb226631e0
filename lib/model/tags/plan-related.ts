import { groupBy, idsOf, unique } from "@/lib/model/collections";
import { type Edit, update } from "@/lib/model/edits";
import { entriesNotIn } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import type { TagSource } from "./tag-source";

/** Edits that leave a tag related to exactly these, at both ends. */
export async function relate(source: TagSource, tag: TagRow, wanted: readonly string[]): Promise<Edit[]> {
  const related = unique(wanted);
  if (related.includes(tag.id)) throw new Refusal("invalid", "A tag cannot be related to itself.");
  const [added, dropped] = [entriesNotIn(related, tag.related), entriesNotIn(tag.related, related)];
  const tree = await source.lineage([...added, ...dropped]);
  return [
    ...update("tags", tag, { related }),
    ...added
      .map((id) => tree.get(id))
      .flatMap((other) => update("tags", other, { related: unique([...other.related, tag.id]) })),
    ...dropped
      .flatMap((id) => tree.find(id) ?? [])
      .flatMap((other) => update("tags", other, { related: other.related.filter((id) => id !== tag.id) })),
  ];
}

/** When tags go, those that stay are related to their survivors instead, if they have any. */
export async function handOnRelations(
  source: TagSource,
  gone: readonly TagRow[],
  survivors: ReadonlyMap<string, string> = new Map(),
): Promise<Edit[]> {
  const related = gone.filter((tag) => tag.related.length > 0);
  if (related.length === 0) return [];
  const goneIds = new Set(idsOf(gone));
  const heirs = (ids: readonly string[]): string[] =>
    ids.flatMap((id) => survivors.get(id) ?? (goneIds.has(id) ? [] : id));
  const ids = unique(heirs(related.flatMap((tag) => [tag.id, ...tag.related])));
  const [tree, losers] = [await source.lineage(ids), groupBy(related, ({ id }) => survivors.get(id))];
  return ids.flatMap((id) => {
    const tag = tree.find(id);
    if (!tag) return [];
    const all = [tag, ...(losers.get(id) ?? [])].flatMap((one) => one.related);
    return update("tags", tag, { related: unique(heirs(all)).filter((other) => other !== id) });
  });
}

/** Drops each relation that only one of its ends has. */
export function withMutualRelations(tags: readonly TagRow[]): TagRow[] {
  const stated = new Set(tags.flatMap(({ id, related }) => related.map((other) => `${id} ${other}`)));
  return tags.map((tag) => {
    const related = tag.related.filter((other) => other !== tag.id && stated.has(`${other} ${tag.id}`));
    return related.length === tag.related.length ? tag : { ...tag, related };
  });
}
