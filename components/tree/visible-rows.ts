import { present } from "@/lib/model/collections";
import type { FirstRow } from "@/lib/model/first-render";
import { byName, nameKey } from "@/lib/model/names";
import type { Place } from "@/lib/model/place";
import type { TagRow } from "@/lib/model/rows";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { tagsHolding } from "@/lib/model/tags/lookup";
import type { Tree } from "@/lib/model/tags/tree";

export interface Row {
  /** A tag's id at its home. Under a further parent it has another key. */
  key: string;
  tag: TagRow;
  parent: Row | null;
  depth: number;
  isLink: boolean;
  /** Undefined where there is nothing to open. */
  open: boolean | undefined;
  place: number;
  siblingCount: number;
}

const rowKey = ({ id, parentId }: TagRow, under: string | null): string =>
  parentId === under ? id : `${id}-${under}`;

export const indexOfRow = (rows: readonly Row[], key: string | null | undefined): number =>
  key ? rows.findIndex((row) => row.key === key) : -1;

/** The rows that the server has rendered. They are plain links, and need no place among their siblings. */
export const rowsFromServer = (tree: Tree, rows: readonly FirstRow[]): Row[] =>
  rows.flatMap(({ id, under, depth, open }) => {
    const tag = tree.find(id);
    return tag
      ? {
          key: rowKey(tag, under),
          tag,
          parent: null,
          depth,
          isLink: tag.parentId !== under,
          open,
          place: 0,
          siblingCount: 0,
        }
      : [];
  });

export interface Filtered {
  key: string;
  /** In the tree's order. */
  matches: readonly TagRow[];
  /** For each tag that has a match somewhere below, and for the top, the children that are or lead to one. */
  children: ReadonlyMap<string | null, readonly TagRow[]>;
}

export function filterTree(tree: Tree, text: string): Filtered | null {
  const key = nameKey(text);
  if (!key) return null;
  const children = new Map<string | null, TagRow[]>([[null, []]]);
  // Tags come in preorder, so one that has been added is still the last of its siblings.
  function add(tag: TagRow): void {
    const siblings = children.get(tag.parentId);
    if (!siblings) {
      children.set(tag.parentId, [tag]);
      add(tree.get(present(tag.parentId)));
    } else if (siblings.at(-1) !== tag) siblings.push(tag);
  }
  const matches = tagsHolding(tree, key);
  matches.forEach(add);
  return { key, matches, children };
}

/** Under a filter, without the rows that are shown only for being above a match. */
export function matchingRows(rows: readonly Row[], filtered: Filtered | null): readonly Row[] {
  const matches = filtered && new Set(filtered.matches);
  return matches ? rows.filter(({ tag }) => matches.has(tag)) : rows;
}

/** The rows to show, top to bottom. A filter shows each match once, at its home, and lets it be opened. */
export function visibleRows(
  tree: Tree,
  isOpen: (id: string) => boolean,
  filtered: Filtered | null = null,
): Row[] {
  const rows: Row[] = [];
  function addChildren(parent: Row | null): void {
    const parentId = parent?.tag.id ?? null;
    const own = filtered?.children.get(parentId) ?? tree.children(parentId);
    const linked = filtered || parentId === null ? [] : tree.linked(parentId);
    const tags = linked.length > 0 ? [...own, ...linked.map((id) => tree.get(id)).sort(byName)] : own;
    const depth = parent ? parent.depth + 1 : 0;
    tags.forEach((tag, index) => {
      const isLink = index >= own.length;
      const opens =
        !isLink && (tree.children(tag.id).length > 0 || (!filtered && tree.linked(tag.id).length > 0));
      const open = opens ? isOpen(tag.id) : undefined;
      const row = {
        key: rowKey(tag, parentId),
        tag,
        parent,
        depth,
        isLink,
        open,
        place: index + 1,
        siblingCount: tags.length,
      };
      rows.push(row);
      if (open) addChildren(row);
    });
  }
  addChildren(null);
  return rows;
}

/** A tag that is being named, before it exists. */
export interface NewTag {
  id: string;
  parentId: string | null;
  place: Place;
}

/** The rows with one more, where a new tag will stand. If that place has gone meanwhile, it stands first. */
export function withNewRow(rows: Row[], { id, parentId, place }: NewTag): Row[] {
  const indexOf = (key: string | null): number => indexOfRow(rows, key);
  const parent = rows[indexOf(parentId)] ?? null;
  const depth = parent ? parent.depth + 1 : 0;
  const endOf = (index: number, within: number): number => {
    const end = rows.findIndex(
      (row, at) => at > index && (row.depth < within || (row.depth === depth && row.isLink)),
    );
    return end < 0 ? rows.length : end;
  };
  let at = indexOf(parentId) + 1;
  if (place === "last") at = endOf(at - 1, depth);
  else if (typeof place === "object")
    at = "after" in place ? endOf(indexOf(place.after), depth + 1) : Math.max(indexOf(place.before), 0);
  const tag = { id, parentId, position: "", name: "", ...BLANK_TAG };
  return rows.toSpliced(at, 0, {
    key: id,
    tag,
    parent,
    depth,
    isLink: false,
    open: undefined,
    place: 1,
    siblingCount: 1,
  });
}
