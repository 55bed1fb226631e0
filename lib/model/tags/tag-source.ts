import type { Slot } from "@/lib/model/order";
import { scanRows, type Scan } from "@/lib/model/place";
import type { LinkRow, TagRow } from "@/lib/model/rows";
import { keysOf } from "./lookup";
import type { Tree } from "./tree";

/**
 * All that a planner may ask about a tree. The server answers from Postgres and the page from memory,
 * so both plan a command with the same code.
 */
export interface TagSource {
  /** A tree that holds at least those of the tags that exist, and all above them, with the links between. */
  lineage(ids: readonly string[]): Promise<Tree>;
  /** The same, for the tags that have one of these keys as a name or a synonym. */
  lineageByKey(keys: readonly string[]): Promise<Tree>;
  /** Each parent's children in order. Null is the top. */
  children(parentIds: readonly (string | null)[]): Promise<TagRow[]>;
  childrenNamed(parentId: string | null, keys: readonly string[]): Promise<TagRow[]>;
  scanChildren(parentId: string | null, scan: Scan): Promise<Slot[]>;
  /** Those of the tags that have children, or tags also under them. */
  withSubTags(ids: readonly string[]): Promise<string[]>;
  descendants(ids: readonly string[]): Promise<TagRow[]>;
  /** The number of levels in the tallest of these branches: 1 for a leaf. */
  height(ids: readonly string[]): Promise<number>;
  /** The links from or to these tags. */
  links(ids: readonly string[]): Promise<LinkRow[]>;
}

export function memorySource(tree: Tree): TagSource {
  const heightOf = (id: string): number =>
    1 + tree.children(id).reduce((tallest, child) => Math.max(tallest, heightOf(child.id)), 0);
  return {
    lineage: () => Promise.resolve(tree),
    lineageByKey: () => Promise.resolve(tree),
    children: (parentIds) => Promise.resolve([...new Set(parentIds)].flatMap((id) => tree.children(id))),
    childrenNamed: (parentId, keys) => {
      const wanted = new Set(keys);
      return Promise.resolve(tree.children(parentId).filter((tag) => wanted.has(keysOf(tag).name)));
    },
    scanChildren: (parentId, scan) => Promise.resolve(scanRows(tree.children(parentId), scan)),
    withSubTags: (ids) => Promise.resolve(ids.filter((id) => tree.subTags(id).length > 0)),
    descendants: (ids) => Promise.resolve(ids.flatMap((id) => tree.descendants(id))),
    height: (ids) => Promise.resolve(ids.reduce((tallest, id) => Math.max(tallest, heightOf(id)), 0)),
    links: (ids) => {
      const ends = new Set(ids);
      return Promise.resolve(tree.links.filter((link) => ends.has(link.tagId) || ends.has(link.parentId)));
    },
  };
}
