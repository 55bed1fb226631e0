import type { Outline, OutlineItem, OutlineList } from "./outline";

/** All of an outline but its items, which a list names by their ids. */
export interface OutlineHead extends Omit<Outline, "items" | "lists"> {
  lists: (Omit<OutlineList, "items"> & { itemIds: (string | number)[] })[];
}

/** Takes the items one at a time, so that they need never be in memory together. */
export interface ItemWriter {
  start(): Iterable<string>;
  item(item: OutlineItem): Iterable<string>;
  end(): Iterable<string>;
}
