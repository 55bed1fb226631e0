import { LIMITS } from "@/lib/model/limits";
import { Refusal, type RefusalHints } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { keysOf } from "./lookup";
import type { TagSource } from "./tag-source";
import type { Tree } from "./tree";

export const whereIs = (parent: TagRow | null): string =>
  parent ? `under ${quoted(parent.name)}` : "at the top level";

/** Null is the top; an unknown id is refused. */
export const parentIn = (tree: Tree, parentId: string | null): TagRow | null =>
  parentId === null ? null : tree.get(parentId);

/** No tag may come to stand under itself, by home parents and links together. */
export function checkNoCycle(tree: Tree, tags: readonly TagRow[], parent: TagRow): void {
  const above = tree.above([parent.id]);
  for (const { id, name } of tags) {
    if (id === parent.id) throw new Refusal("cycle", `${quoted(name)} cannot go under itself.`);
    if (above.has(id)) {
      throw new Refusal(
        "cycle",
        `${quoted(name)} cannot go under ${quoted(parent.name)}, which is inside it.`,
      );
    }
  }
}

export const nameTaken = (holder: TagRow, parent: TagRow | null, hints?: RefusalHints): Refusal =>
  new Refusal("name_taken", `There is already a tag named ${quoted(holder.name)} ${whereIs(parent)}.`, hints);

/** `arriving` must differ in name from each other and from the tags that `stay`. */
export function checkNamesDiffer(
  stay: readonly TagRow[],
  arriving: readonly TagRow[],
  parent: TagRow | null,
): void {
  const holders = new Map(stay.map((tag) => [keysOf(tag).name, tag]));
  for (const tag of arriving) {
    const holder = holders.get(keysOf(tag).name);
    if (holder && holder.id !== tag.id) {
      const hints = { merge: { id: tag.id, into: holder.id } };
      if (stay.includes(holder)) throw nameTaken(holder, parent, hints);
      throw new Refusal(
        "name_taken",
        `Two tags named ${quoted(tag.name)} cannot both be ${whereIs(parent)}.`,
        hints,
      );
    }
    holders.set(keysOf(tag).name, tag);
  }
}

export async function checkNamesFree(
  source: TagSource,
  arriving: readonly TagRow[],
  parent: TagRow | null,
): Promise<void> {
  if (arriving.length === 0) return;
  const keys = arriving.map((tag) => keysOf(tag).name);
  checkNamesDiffer(await source.childrenNamed(parent?.id ?? null, keys), arriving, parent);
}

export function checkLevels(levels: number): void {
  if (levels > LIMITS.levels) {
    throw new Refusal(
      "too_large",
      `A tree can be ${LIMITS.levels} levels deep, and this would make ${levels}.`,
    );
  }
}
