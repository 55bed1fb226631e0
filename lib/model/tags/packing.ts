import type { PackedTag } from "@/lib/model/change";
import { namesOf, sameValue } from "@/lib/model/fields";
import type { TagRow } from "@/lib/model/rows";
import { TAG_DEFAULTS, TAG_FIELDS } from "./fields";

const BLANK = { ...TAG_DEFAULTS, origins: [] };
const HELD = [...namesOf(TAG_FIELDS, "serverOnly"), "origins"] as const;

export function packTags(tags: readonly TagRow[]): PackedTag[] {
  const indexes = new Map<string | null, number>(tags.map((tag, index) => [tag.id, index]));
  return tags.map((tag) => {
    const packed = [tag.id, indexes.get(tag.parentId) ?? -1, tag.position, tag.name] as const;
    const set = HELD.filter((field) => !sameValue(tag[field], BLANK[field]));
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
    ...BLANK,
    ...rest,
  }));
