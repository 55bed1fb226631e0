import type { LeftOut } from "@/lib/model/files/report";
import type { ItemFields } from "@/lib/model/items/fields";
import type { Origin } from "@/lib/model/rows";
import type { Match } from "@/lib/model/search/query";
import type { TagDetails } from "@/lib/model/tags/fields";

/**
 * What every reader gives and every writer takes. Its text is already clean, its siblings have
 * distinct names, it has no cycle and it is within the limits. Numbers are indexes into its arrays.
 */
export interface Outline<Items extends ItemList = OutlineItem[]> {
  /** A parent comes before its children, and siblings stand in their order. */
  tags: OutlineTag[];
  items: Items;
  lists: OutlineList[];
  searches: { name: string; q: string; match?: Match | undefined }[];
  /** Sites' icons as `data:` addresses, by host. */
  icons?: Map<string, string> | undefined;
  /** Only the `json` format carries these, and the `origins` of tags. */
  adoptions?: OutlineAdoption[];
  warnings: string[];
  leftOut: LeftOut;
}

/** As much of an array as can be kept in a file. A change to an item lasts only if that came from `at`. */
export interface ItemList extends Iterable<OutlineItem> {
  readonly length: number;
  push(item: OutlineItem): number;
  at(index: number): OutlineItem | undefined;
}

export interface OutlineTag extends TagDetails {
  /** Its id in Tagtree, which its own `json` and `skos` exports carry. */
  id?: string;
  name: string;
  parent: number | null;

  alsoUnder: number[];
  /** Each of these has this tag too. */
  related: number[];
  origins?: Origin[];
}

export interface OutlineItem extends ItemFields {
  id?: string;
  tags: number[];
  /** Tags as a person would type them, which the importer resolves against the whole tree. */
  tagTexts: string[];
  /** ISO 8601. */
  createdAt?: string;
  updatedAt?: string;
}

export interface OutlineList {
  id?: string;
  name: string;
  addAt: "first" | "last";
  items: number[];
}

export interface OutlineAdoption {
  /** The ontology's id. */
  id: string;
  version: number;
  language?: string | null | undefined;
  branches: { rootId: string | null; parent: number | null }[];
}
