import type { ItemChoice } from "@/lib/model/commands";
import type { ItemRow } from "@/lib/model/rows";

export const ITEM_SORTS = ["newest", "oldest", "title", "list", "relevance"] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

/** An item as the page shows it. The page works out paths and implied tags from its own tree. */
export interface ItemCard extends ItemRow {
  tagIds: string[];
  listIds: string[];
  /** Whether `body` is only the start of a long text. */
  cut: boolean;
  /** Whether the last check found nothing at its address. */
  dead?: boolean;
  /** Whether the server has an icon for its site. */
  icon?: boolean;
}

/** Some items, for a command and for its summary. */
export interface Picked {
  items: ItemChoice;
  count: number;
  inWords: string;
  /** Those of them that the page has loaded. */
  cards: readonly ItemCard[];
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
  /** Where it is empty: a query with a near spelling that finds something. */
  didYouMean?: string | undefined;
  revision: number;
}

/** The item that has an address already, or one very like it. */
export interface SavedAt {
  card: ItemCard;
  exact: boolean;
}

export interface Tally {
  /** Of the tree, when these were counted. */
  revision: number;
  total: number;
  /** How many more match among the archived items, where those are left out. */
  archived: number;
  tags: { id: string; count: number }[];
  kinds: { kind: string; count: number }[];
}

/** Whether a tag is on so many of some items that it tells none from another. Among a few, every tag tells. */
export const saysNothing = (count: number, total: number): boolean => total >= 8 && count > total * 0.6;
