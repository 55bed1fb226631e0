// What a table's column can be read as. The page imports this file.

export const TAG_ROLES = {
  name: "Name",
  id: "Id",
  code: "Code",
  parent: "Parent",
  level: "Level number",
  tier: "One level",
  path: "Path",
  description: "Description",
  synonyms: "Synonyms",
  hiddenSynonyms: "Hidden synonyms",
  alsoUnder: "Also under",
  related: "Related",
  kind: "Represents",
  language: "Language",
  sourceId: "Source id",
  definitionNote: "Further definition",
  scopeNote: "Scope note",
  example: "Example",
  historyNote: "History note",
  editorialNote: "Editorial note",
  changeNote: "Change note",
  note: "Note",
  exactMatch: "Exact match",
  closeMatch: "Close match",
  broadMatch: "Broad match",
  narrowMatch: "Narrow match",
  relatedMatch: "Related match",
};

export const ITEM_ROLES = {
  title: "Title",
  url: "Address",
  tags: "Tags",
  folder: "Folder",
  body: "Text",
  created: "Date added",
  updated: "Date changed",
  status: "Status",
  unread: "Unread",
  read: "Read",
  archived: "Archived",
  starred: "Starred",
  kind: "Kind",
  id: "Id",
  ref: "Ref",
};

export const ROLES = { table: TAG_ROLES, items: ITEM_ROLES };
export type TableFormat = keyof typeof ROLES;
export type Role = keyof typeof TAG_ROLES | keyof typeof ITEM_ROLES | "ignore";

export interface Column {
  heading: string;
  role: Role;
  language: string | null;
}

export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How a table was read, for the user to check and change. */
export interface TablePreview {
  format: TableFormat;
  /** Those of a workbook, and the one that was read. */
  sheets: string[];
  sheet: string | undefined;
  /** The line of its header, or 0 if it has none. Null where that cannot be chosen. */
  header: number | null;
  /** The line that would be its header, if it had one. */
  firstLine: number;
  columns: Column[];
  rows: string[][];
  /** One of its dates, if they could be day first or month first. */
  ambiguousDate: string | undefined;
}

export const printRole = ({ role, language }: Omit<Column, "heading">): string =>
  language ? `${role}@${language}` : role;

/** A table can have several columns of these, and one of any other. */
export const canRepeat = (role: string): boolean =>
  /^(ignore|tier|tags|body|synonyms|hiddenSynonyms|example|note|\w+Note|\w+Match)$/.test(role);
