import type { Snapshot } from "./change";
import type { ListingPage } from "./items/card";
import { stampOf } from "./names";
import type { TagPage } from "./ontologies/tag-page";
import type { Ontology } from "./ontologies/views";
import type { Where } from "./where";

// What the server renders a page with, before the browser has the whole tree.

/** A default and what was set by hand since, so that opening 10,000 branches is one small value. */
export interface Openness {
  all: boolean;
  byHand: Readonly<Record<string, boolean>>;
}

/** How this browser last showed a tree. The server cannot read its storage, so a cookie tells it. */
export interface Looks {
  /** With only those that were set by hand among the rows that a reload would show. */
  openness: Openness;
  sidebarWidth?: number | undefined;
  compact?: boolean | undefined;
  timeZone?: string | undefined;
}

/** Names a user's view of a tree in the browser's storage. */
export const treeKey = (userId: string, ontologyId: string | undefined): string =>
  `${userId}:${ontologyId ?? "own"}`;

export const looksCookie = (key: string): string => `tagtree-looks.${stampOf(key) >>> 0}`;

export interface FirstRow {
  id: string;
  /** The tag that it is shown under: its home, unless the row is a link. */
  under: string | null;
  depth: number;
  open: boolean | undefined;
}

export interface FirstRender {
  /** Of the tree that can be edited, with only the tags that the page shows. */
  snapshot: Snapshot;
  /** The rows in view, and the number of tags, of the tree in the sidebar. */
  tree?: { rows: FirstRow[]; size: number };
  items?: { where: Where; page: ListingPage } | undefined;
  /** Where the sidebar shows a published version instead: the part of it in view, and the chosen tag's page. */
  version?: Pick<Snapshot, "tags" | "links"> & { page: TagPage | undefined };
  ontologies: Ontology[];
  looks: Looks;
}

/** How many rows before and after the chosen one the server renders. Up to `fromTop` before it, it starts at the top. */
export const ROWS_IN_VIEW = { fromTop: 14, before: 8, after: 50 };
