import type { ItemRow } from "./rows";

export const ITEM_SORTS = ["newest", "oldest", "title", "list"] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

/** An item as the page shows it. The page works out paths and implied tags from its own tree. */
export interface ItemCard extends ItemRow {
  tagIds: string[];
  listIds: string[];
  /** Whether `body` is only the start of a long text. */
  cut: boolean;
}

export interface CardPage {
  cards: ItemCard[];
  next: string | null;
}

export interface Tally {
  total: number;
  tags: { id: string; count: number }[];
  kinds: { kind: string; count: number }[];
}
