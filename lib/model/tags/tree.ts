import { groupBy, idsOf } from "@/lib/model/collections";
import { applyEdit, editsOf, type Edit } from "@/lib/model/edits";
import { byPosition, compareKeys } from "@/lib/model/order";
import { Refusal } from "@/lib/model/refusal";
import type { LinkRow, TagRow } from "@/lib/model/rows";

export const tagNotFound = (): Refusal =>
  new Refusal("not_found", "That tag does not exist. It may have been deleted.");

export const linkKey = (link: LinkRow): string => `${link.tagId} ${link.parentId}`;

interface Links {
  all: readonly LinkRow[];
  up: Map<string, LinkRow[]>;
  down: Map<string, LinkRow[]>;
}

const indexLinks = (all: readonly LinkRow[]): Links => ({
  all,
  up: groupBy(all, (link) => link.tagId),
  down: groupBy(all, (link) => link.parentId),
});

/** Everything that `step` reaches from `starts`, nearest first. Each tag is visited once, so diamonds are cheap. */
function reach(starts: Iterable<string>, step: (id: string) => readonly string[]): Set<string> {
  const reached = new Set<string>();
  for (const start of starts) for (const id of step(start)) reached.add(id);
  for (const from of reached) for (const id of step(from)) reached.add(id);
  return reached;
}

/** Tags and their links, immutable. The page holds a whole tree; the server, only what a command needs. */
export class Tree {
  private constructor(
    private readonly rows: Map<string, TagRow>,
    private readonly siblings: Map<string | null, TagRow[]>,
    private readonly linkIndex: Links,
  ) {}

  static of(tags: readonly TagRow[], links: readonly LinkRow[] = []): Tree {
    const rows = new Map(tags.map((tag) => [tag.id, tag]));
    const siblings = groupBy(rows.values(), (tag) => tag.parentId);
    for (const group of siblings.values()) group.sort(byPosition);
    return new Tree(rows, siblings, indexLinks(links));
  }

  get size(): number {
    return this.rows.size;
  }

  get links(): readonly LinkRow[] {
    return this.linkIndex.all;
  }

  tags(): Iterable<TagRow> {
    return this.rows.values();
  }

  find(id: string | null | undefined): TagRow | undefined {
    return id == null ? undefined : this.rows.get(id);
  }

  get(id: string): TagRow {
    const tag = this.rows.get(id);
    if (!tag) throw tagNotFound();
    return tag;
  }

  children(parentId: string | null): readonly TagRow[] {
    return this.siblings.get(parentId) ?? [];
  }

  /** The further super-tags of a tag. */
  alsoUnder(id: string): string[] {
    return this.linkIndex.up.get(id)?.map((link) => link.parentId) ?? [];
  }

  /** The tags that are also under this one. */
  linked(id: string): string[] {
    return this.linkIndex.down.get(id)?.map((link) => link.tagId) ?? [];
  }

  /** From the root down to the tag itself, by home parents. */
  trail(id: string | null): TagRow[] {
    const trail: TagRow[] = [];
    for (let tag = this.find(id); tag; tag = this.find(tag.parentId)) trail.push(tag);
    return trail.reverse();
  }

  path(id: string): string[] {
    return this.trail(id).map((tag) => tag.name);
  }

  /** The number of tags above and including this one: the depth that its children have. */
  level(id: string | null): number {
    return this.trail(id).length;
  }

  /** In preorder, by home parents. Null gives the whole tree. */
  descendants(id: string | null): TagRow[] {
    const found: TagRow[] = [];
    const visit = (tag: TagRow): void => {
      found.push(tag);
      this.children(tag.id).forEach(visit);
    };
    this.children(id).forEach(visit);
    return found;
  }

  /** The home parent, then the further ones. */
  superTags(id: string): string[] {
    const parentId = this.find(id)?.parentId;
    return parentId ? [parentId, ...this.alsoUnder(id)] : this.alsoUnder(id);
  }

  subTags(id: string): string[] {
    return [...idsOf(this.children(id)), ...this.linked(id)];
  }

  /** What these tags imply. */
  above(ids: Iterable<string>): Set<string> {
    return reach(ids, (id) => this.superTags(id));
  }

  /** What implies these tags. */
  below(ids: Iterable<string>): Set<string> {
    return reach(ids, (id) => this.subTags(id));
  }

  inTreeOrder(ids: Iterable<string>): TagRow[] {
    // A space sorts before every character of an order key.
    const sortKey = (id: string): string =>
      this.trail(id)
        .map((tag) => tag.position)
        .join(" ");
    return [...new Set(ids)]
      .map((id) => ({ tag: this.get(id), key: sortKey(id) }))
      .sort((a, b) => compareKeys(a.key, b.key))
      .map(({ tag }) => tag);
  }

  /** Those of the tags that are not inside another's branch, in tree order. */
  outermost(ids: Iterable<string>): TagRow[] {
    const chosen = new Set(ids);
    return this.inTreeOrder(chosen).filter(
      (tag) => !this.trail(tag.parentId).some(({ id }) => chosen.has(id)),
    );
  }

  with(edits: readonly Edit[]): Tree {
    return this.withTags(editsOf("tags", edits)).withLinks(editsOf("links", edits));
  }

  private withTags(edits: readonly Edit<"tags">[]): Tree {
    if (edits.length === 0) return this;
    const rows = new Map(this.rows);
    const edited = new Set(edits.map((edit) => applyEdit(rows, edit)));
    const byParent = (from: Map<string, TagRow>): Map<string | null, TagRow[]> =>
      groupBy(
        [...edited].flatMap((id) => from.get(id) ?? []),
        (tag) => tag.parentId,
      );
    const arrived = byParent(rows);
    const siblings = new Map(this.siblings);
    for (const parentId of new Set([...byParent(this.rows).keys(), ...arrived.keys()])) {
      const kept = this.children(parentId).filter((tag) => !edited.has(tag.id));
      siblings.set(parentId, kept.concat(arrived.get(parentId) ?? []).sort(byPosition));
    }
    return new Tree(rows, siblings, this.linkIndex);
  }

  private withLinks(edits: readonly Edit<"links">[]): Tree {
    if (edits.length === 0) return this;
    const links = new Map(this.links.map((link) => [linkKey(link), link]));
    for (const { before, after } of edits) {
      if (after) links.set(linkKey(after), after);
      else links.delete(linkKey(before));
    }
    return new Tree(this.rows, this.siblings, indexLinks([...links.values()]));
  }
}
