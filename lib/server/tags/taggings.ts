import { sql } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import type { PathStep } from "@/lib/model/commands";
import { editsOf, insert, remove, type Plan } from "@/lib/model/edits";
import type { TaggingRow } from "@/lib/model/rows";
import { keysIn, resolveText } from "@/lib/model/tags/lookup";
import { parsePath } from "@/lib/model/tags/path-text";
import { ensurePath } from "@/lib/model/tags/plan-create";
import type { Write } from "@/lib/server/changes/write";
import { uuids } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { databaseSource } from "./source";

export const taggingKey = ({ itemId, tagId }: TaggingRow): string => `${itemId} ${tagId}`;

/** The tags that a plan removes leave their items, and after a merge the survivors take them. */
export async function releaseTaggings(write: Write, { edits, survivors }: Plan): Promise<void> {
  const gone = editsOf("tags", edits).flatMap((edit) => (edit.after ? [] : edit.before.id));
  if (gone.length === 0) return;
  const taggedWith = (ids: string[]): Promise<TaggingRow[]> =>
    selectRows(write, "taggings", sql`tag_id = any(${uuids(ids)})`);
  const released = await taggedWith(gone);
  await write.apply(released.map((tagging) => remove("taggings", tagging)));
  if (!survivors) return;

  const held = new Set((await taggedWith([...survivors.values()])).map(taggingKey));
  const handedOn = released.map(({ itemId, tagId }) => ({ itemId, tagId: survivors.get(tagId) ?? tagId }));
  const fresh = unique(handedOn, taggingKey).filter((tagging) => !held.has(taggingKey(tagging)));
  await write.apply(fresh.map((tagging) => insert("taggings", tagging)));
}

export async function findOrCreate(write: Write, path: readonly PathStep[]): Promise<string> {
  const plan = await ensurePath(databaseSource(write), path);
  await write.follow(plan);
  return plan.id;
}

/** The ids of the tags being applied. Each id must exist, and text that names no tag creates its path. */
export async function tagsToApply(
  write: Write,
  ids: readonly string[] = [],
  texts: readonly string[] = [],
): Promise<string[]> {
  const source = databaseSource(write);
  const applied = ids.length > 0 ? (await source.lineage(ids)).inTreeOrder(ids).map((tag) => tag.id) : [];
  for (const text of texts) {
    const tag = resolveText(await source.lineageByKey(keysIn(text)), text);
    applied.push(tag?.id ?? (await findOrCreate(write, parsePath(text))));
  }
  return unique(applied);
}
