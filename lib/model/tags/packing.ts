import type { PackedTag } from "@/lib/model/change";
import { update } from "@/lib/model/edits";
import { namesOf, sameValue } from "@/lib/model/fields";
import type { TagRow } from "@/lib/model/rows";
import { BLANK_TAG, TAG_FIELDS } from "./fields";
import { Tree } from "./tree";
import type { Label } from "./vocabulary";

/** The fields that the page holds, beside a tag's id, name and place. */
export const HELD_TAG_FIELDS = [...namesOf(TAG_FIELDS, "serverOnly"), "origins"] as const;

export function packTags(tags: readonly TagRow[]): PackedTag[] {
  const indexes = new Map<string | null, number>(tags.map((tag, index) => [tag.id, index]));
  return tags.map((tag) => {
    const packed = [tag.id, indexes.get(tag.parentId) ?? -1, tag.position, tag.name] as const;
    const set = HELD_TAG_FIELDS.filter((field) => !sameValue(tag[field], BLANK_TAG[field]));
    return set.length === 0
      ? [...packed]
      : [...packed, Object.fromEntries(set.map((field) => [field, tag[field]]))];
  });
}

export const unpackTags = (packed: readonly PackedTag[]): TagRow[] =>
  packed.map(([id, parent, position, name, rest]) => ({
    id,
    parentId: packed[parent]?.[0] ?? null,
    position,
    name,
    ...BLANK_TAG,
    ...rest,
  }));

/** The labels of the tags that have any. The page loads these only once someone starts to look for a tag. */
export type PackedLabels = [id: string, labels: Label[]][];

export const packLabels = (tags: Iterable<Pick<TagRow, "id" | "labels">>): PackedLabels =>
  [...tags].flatMap(({ id, labels }): PackedLabels => (labels.length > 0 ? [[id, labels]] : []));

export const withLabels = (tree: Tree, packed: PackedLabels): Tree =>
  tree.with(
    packed.flatMap(([id, labels]) => (tree.find(id) ? update("tags", tree.get(id), { labels }) : [])),
  );
