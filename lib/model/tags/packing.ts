import type { PackedTag } from "@/lib/model/change";
import type { TagRow } from "@/lib/model/rows";

export function packTags(tags: readonly TagRow[]): PackedTag[] {
  const indexes = new Map<string | null, number>(tags.map((tag, index) => [tag.id, index]));
  return tags.map(({ id, parentId, position, name, description, kind, synonyms, origins }) => {
    const parent = indexes.get(parentId) ?? -1;
    const plain = !description && kind === null && synonyms.length + origins.length === 0;
    return plain
      ? [id, parent, position, name]
      : [id, parent, position, name, description, kind, synonyms, origins];
  });
}

export const unpackTags = (packed: readonly PackedTag[]): TagRow[] =>
  packed.map(([id, parent, position, name, description = "", kind = null, synonyms = [], origins = []]) => ({
    id,
    parentId: packed[parent]?.[0] ?? null,
    position,
    name,
    description,
    kind,
    synonyms,
    origins,
  }));
