import { insert, remove, update, type Edit } from "@/lib/model/edits";
import type { LinkRow } from "@/lib/model/rows";
import { linkKey, type Tree } from "./tree";

export function linkDiff(before: readonly LinkRow[], after: readonly LinkRow[]): Edit[] {
  const had = new Set(before.map(linkKey));
  const has = new Map(after.map((link) => [linkKey(link), link]));
  return [
    ...before.filter((link) => !has.has(linkKey(link))).map((link) => remove("links", link)),
    ...[...has].filter(([key]) => !had.has(key)).map(([, link]) => insert("links", link)),
  ];
}

/** The edits that turn one tree into another. */
export function diff(before: Tree, after: Tree): Edit[] {
  const removed = [...before.tags()].filter((tag) => !after.find(tag.id)).map((tag) => remove("tags", tag));
  const written = [...after.tags()].flatMap((tag) => {
    const old = before.find(tag.id);
    if (!old) return insert("tags", tag);
    return old === tag ? [] : update("tags", old, tag);
  });
  return [...removed, ...written, ...linkDiff(before.links, after.links)];
}
