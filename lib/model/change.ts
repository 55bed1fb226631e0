import type { Edit } from "./edits";
import type { AdoptionRow, LinkRow, ListRow, SearchRow, TableName, TagRow } from "./rows";

// What the server tells the page about a tree.

/** The page holds these tables whole. It asks for items a page at a time. */
export const HELD_TABLES: readonly TableName[] = ["tags", "links", "lists", "searches", "adoptions"];

/** How many changes can be undone. */
export const UNDO_DEPTH = 250;

/** How long a change stays in the history, however many follow it. */
export const HISTORY_DAYS = 30;
/** How long a command's reply is kept, so that a retry does not apply it twice. */
export const RECEIPT_DAYS = 30;

export interface HistoryEntry {
  /** The id of the command that made the change. */
  id: string;
  revision: number;
  action: "do" | "undo" | "redo";
  summary: string;
  actorId: string;
  via: "page" | "script";
  at: string;
}

const PREFIXES = { do: "", undo: "Undone: ", redo: "Redone: " };

export const describeChange = ({ action, summary }: Pick<HistoryEntry, "action" | "summary">): string =>
  PREFIXES[action] + summary;

export interface Change extends HistoryEntry {
  /** Only those of held tables. */
  edits: Edit[];
}

/** How far a tab has come. The id tells a revision from one with the same number that a restore has undone. */
export interface Mark {
  revision: number;
  /** Of the last change, or empty before the first. */
  id: string;
}

/** The changes since a mark, or word that loading the tree afresh is the only or the quicker way. */
export type Feed = Change[] | "reload";

/** A tag in few bytes. `parent` is an index into the same list, and `rest` has the fields that are not empty. */
export type PackedTag = [id: string, parent: number, position: string, name: string, rest?: Partial<TagRow>];

export interface Snapshot {
  mark: Mark;
  tags: PackedTag[];
  links: readonly LinkRow[];
  lists: readonly ListRow[];
  searches: readonly SearchRow[];
  adoptions: readonly AdoptionRow[];
  /** The last entry of each stack is its top. */
  done: HistoryEntry[];
  undone: HistoryEntry[];
}
