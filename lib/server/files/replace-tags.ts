import type { ItemList, Outline, OutlineTag } from "@/lib/formats/outline/outline";
import { groupBy, present, unique } from "@/lib/model/collections";
import { inOrder } from "@/lib/model/order";
import { newId, type TagRow } from "@/lib/model/rows";
import { placeKey } from "@/lib/model/tags/lookup";
import { Tree } from "@/lib/model/tags/tree";
import type { Replaced } from "@/lib/model/tags/vocabulary";
import { linksOf, type TagImport, withRelations } from "./import-tags";
import { rowOf } from "./tag-importer";

/** Which of the draft's tags each of the file's is: by id or source id first, and then by path. */
function identify(draft: Tree, tags: readonly OutlineTag[]): string[] {
  const claimed = new Set<string>();
  const claim = (tag: TagRow | undefined): string | undefined =>
    tag && claimed.size !== claimed.add(tag.id).size ? tag.id : undefined;
  const byPlace = new Map([...draft.tags()].map((tag) => [placeKey(tag), tag]));
  const childNamed = (parentId: string | null | undefined, name: string): TagRow | undefined =>
    parentId === undefined ? undefined : byPlace.get(placeKey({ parentId, name }));

  const bySource = new Map([...draft.tags()].map((tag) => [tag.sourceId ?? "", tag]));
  const known = tags.map(({ id, sourceId }) =>
    claim(draft.find(id) ?? (sourceId ? bySource.get(sourceId) : undefined)),
  );

  const ids: string[] = [];
  const atSamePath: (TagRow | undefined)[] = [];
  for (const [index, { name, parent }] of tags.entries()) {
    atSamePath.push(childNamed(parent === null ? null : atSamePath[parent]?.id, name));
    const underSameParent = childNamed(parent === null ? null : ids[parent], name);
    ids.push(known[index] ?? claim(underSameParent) ?? claim(atSamePath[index]) ?? newId());
  }
  return ids;
}

/** The file's tags in place of a draft's. Tags keep their identity, so a renamed or moved one is seen as such. */
export function replaceTags(draft: Tree, outline: Outline<ItemList>): TagImport {
  const ids = identify(draft, outline.tags);
  const [staying, bySource] = [new Set(ids), new Map([...draft.tags()].map((tag) => [tag.sourceId, tag.id]))];
  /** The file names a replaced tag by its IRI, and followers know it by its id. */
  const replacedBy = (row: TagRow, old: TagRow | undefined): Replaced[] =>
    unique(
      [
        ...(old?.replaces ?? []),
        ...row.replaces.map((gone) => ({
          ...gone,
          id: gone.id ?? (gone.sourceId && bySource.get(gone.sourceId)) ?? null,
        })),
      ],
      ({ id, sourceId }) => sourceId ?? id,
    ).filter(({ id }) => !staying.has(id ?? ""));
  const rows = outline.tags.map((tag, index) => {
    const row = rowOf(tag, present(ids[index]), tag.parent === null ? null : present(ids[tag.parent]));
    const old = draft.find(row.id);
    const position = old?.parentId === row.parentId ? old.position : "";
    return {
      ...row,
      position,
      origins: [],
      replaces: replacedBy(row, old),
      sourceId: row.sourceId ?? old?.sourceId ?? null,
    };
  });
  const placed = [...groupBy(rows, (row) => row.parentId).values()].flatMap((siblings) =>
    inOrder(siblings, (row) => row.position !== ""),
  );
  const warnings =
    outline.items.length > 0 ? ["An ontology holds tags only, so the file's items were left out."] : [];
  return {
    tree: withRelations(Tree.of(placed, linksOf(outline.tags, ids)), outline.tags, ids),
    ids,
    byText: new Map(),
    warnings,
  };
}
