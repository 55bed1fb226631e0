import type { ItemFields } from "./items/fields";
import type { Match } from "./search/query";
import type { TagDetails } from "./tags/fields";

export { v7 as newId } from "uuid";

/** The tag of an ontology that a user's tag follows. */
export interface Origin {
  ontologyId: string;
  upstreamId: string;
  /** The user had this tag before, so it stays when the ontology drops it. */
  joined?: true;
  /** What the user had before the ontology had it too. See `claims.ts`. */
  claims?: string[];
}

export interface TagRow extends TagDetails {
  id: string;
  parentId: string | null;
  /** An order key. Users see the places 1..n that these keys sort into. */
  position: string;
  name: string;
  origins: Origin[];
  /** Each of these lists this tag too. The page goes without them. */
  related: string[];
}

/** `tagId` is also under `parentId`. */
export interface LinkRow {
  tagId: string;
  parentId: string;
}

export interface ItemRow extends ItemFields {
  id: string;
  createdAt: string;
  updatedAt: string;
}

export interface TaggingRow {
  itemId: string;
  tagId: string;
}

export interface ListRow {
  id: string;
  name: string;
  addAt: "first" | "last";
  position: string;
}

export interface EntryRow {
  listId: string;
  itemId: string;
  position: string;
}

export interface SearchRow {
  id: string;
  name: string;
  q: string;
  match: Match;
}

/** That the tree follows an ontology, whose id this has. The ontology may since have been deleted. */
export interface AdoptionRow {
  id: string;
  version: number;
  /** Null for the ontology's own. */
  language: string | null;
  /** A null root is the whole ontology, and a null parent the top of the user's tree. */
  branches: { rootId: string | null; parentId: string | null }[];
}

/** That the user does not want a proposal. The id is a digest of its key. */
export interface DismissalRow {
  id: string;
}

export interface Rows {
  tags: TagRow;
  links: LinkRow;
  items: ItemRow;
  taggings: TaggingRow;
  lists: ListRow;
  entries: EntryRow;
  searches: SearchRow;
  adoptions: AdoptionRow;
  dismissals: DismissalRow;
}

export type TableName = keyof Rows;

export const KEYS = {
  tags: ["id"],
  links: ["tagId", "parentId"],
  items: ["id"],
  taggings: ["itemId", "tagId"],
  lists: ["id"],
  entries: ["listId", "itemId"],
  searches: ["id"],
  adoptions: ["id"],
  dismissals: ["id"],
} as const satisfies { [T in TableName]: (keyof Rows[T])[] };

/** Tells a row from the others of its table. */
export const keyOfRow = (table: TableName, row: object): string =>
  KEYS[table].map((field) => (row as Record<string, string>)[field]).join(" ");

/** A row's key, and some of its other fields. */
export type Patch<T extends TableName> = Pick<Rows[T], (typeof KEYS)[T][number] & keyof Rows[T]> &
  Partial<Rows[T]>;

/** When an id was made. One that a script chose may not say, and counts as from 1970. */
export const timeOfId = (id: string): Date =>
  new Date(id[14] === "7" ? parseInt(id.replace("-", "").slice(0, 12), 16) : 0);
