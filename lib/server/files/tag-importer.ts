import type { OutlineTag } from "@/lib/formats/outline/outline";
import { addTo, present } from "@/lib/model/collections";
import { mergeFields, pickFields } from "@/lib/model/fields";
import { namesNotIn } from "@/lib/model/names";
import { inOrder } from "@/lib/model/order";
import { newId, type Origin, type TagRow } from "@/lib/model/rows";
import { cleanTag, TAG_FIELDS } from "@/lib/model/tags/fields";
import { childCalled, placeKey } from "@/lib/model/tags/lookup";
import { checkLevels } from "@/lib/model/tags/rules";
import { Tree } from "@/lib/model/tags/tree";

export type ImportedTag = Pick<OutlineTag, "name"> & Partial<OutlineTag>;

export const rowOf = (imported: ImportedTag, id: string, parentId: string | null): TagRow => ({
  id,
  parentId,
  position: "",
  name: imported.name,
  ...pickFields(TAG_FIELDS, imported),
  origins: imported.origins ?? [],
  related: [],
});

const originKey = ({ ontologyId, upstreamId }: Origin): string => `${ontologyId} ${upstreamId}`;

/** What the user has written stays; the file only fills the gaps. */
const enriched = (tag: TagRow, imported: ImportedTag): TagRow => ({
  ...tag,
  ...cleanTag(
    tag.name,
    mergeFields(TAG_FIELDS, tag, {
      ...pickFields(TAG_FIELDS, imported),
      hiddenSynonyms: namesNotIn(imported.hiddenSynonyms ?? [], tag.synonyms),
    }),
  ),
  origins: [...tag.origins, ...(imported.origins ?? [])],
});

/** Adds many tags to a tree by path, and builds the new tree once. */
export class TagImporter {
  private readonly rows = new Map<string, TagRow>();
  private readonly arrivals = new Map<string | null, TagRow[]>();
  private readonly arrivalIds = new Map<string, string>();
  private readonly levels = new Map<string | null, number>();

  /** An ontology's tag can be followed by one tag only, and the tree's own has it first. */
  private readonly followed: Set<string>;

  constructor(private readonly tree: Tree) {
    this.followed = new Set([...tree.tags()].flatMap((tag) => tag.origins.map(originKey)));
  }

  /** The id of the child with this name, which is made if there is none. */
  child(parentId: string | null, given: ImportedTag): string {
    const imported = {
      ...given,
      origins: given.origins?.filter((origin) => !this.followed.has(originKey(origin))),
    };
    const existing = childCalled(this.tree, parentId, imported.name);
    if (existing) {
      this.rows.set(existing.id, enriched(this.rows.get(existing.id) ?? existing, imported));
      return existing.id;
    }
    const key = placeKey({ parentId, name: imported.name });
    const arrived = this.arrivalIds.get(key);
    if (arrived) return arrived;

    const id = imported.id && !this.tree.find(imported.id) ? imported.id : newId();
    const level = (this.levels.get(parentId) ?? this.tree.level(parentId)) + 1;
    checkLevels(level);
    this.levels.set(id, level);
    this.arrivalIds.set(key, id);
    addTo(this.arrivals, parentId, rowOf(imported, id, parentId));
    return id;
  }

  path(parentId: string | null, names: readonly string[]): string {
    return present(names.reduce<string | null>((id, name) => this.child(id, { name }), parentId));
  }

  finish(): Tree {
    if (this.rows.size + this.arrivals.size === 0) return this.tree;
    const current = (tag: TagRow): TagRow => this.rows.get(tag.id) ?? tag;
    const placed = [...this.arrivals].flatMap(([parentId, arrivals]) =>
      inOrder([...this.tree.children(parentId).map(current), ...arrivals], (tag) => tag.position !== ""),
    );
    return Tree.of([...[...this.tree.tags()].map(current), ...placed], this.tree.links);
  }
}
