import type { ItemChoice } from "@/lib/model/commands";
import type { ItemRow } from "@/lib/model/rows";

export const ITEM_SORTS = ["newest", "oldest", "title", "list"] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

/** An item as the page shows it. The page works out paths and implied tags from its own tree. */
export interface ItemCard extends ItemRow {
  tagIds: string[];
  listIds: string[];
  /** Whether `body` is only the start of a long text. */
  cut: boolean;
}

/** Some items, for a command and for its summary. */
export interface Picked {
  items: ItemChoice;
  count: number;
  inWords: string;
}

export interface CardPage {
  cards: ItemCard[];
  next: string | null;
}

export interface DeletedItem extends Pick<ItemCard, "id" | "title" | "url" | "tagIds" | "listIds"> {
  excerpt: string;
  /** Of the change that deleted it. */
  revision: number;
  at: string;
}

export interface DeletedPage {
  items: DeletedItem[];
  more: boolean;
}

/** A page of the workspace's list, with the revision that it was read at. */
export interface ListingPage extends CardPage {
  revision: number;
}

export interface Tally {
  /** Of the tree, when these were counted. */
  revision: number;
  total: number;
  tags: { id: string; count: number }[];
  kinds: { kind: string; count: number }[];
}
