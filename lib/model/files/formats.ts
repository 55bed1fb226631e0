// The page imports this file, so it must import no parser.

export const READ_FORMATS = [
  "json",
  "yaml",
  "paths",
  "keywords",
  "table",
  "skos",
  "bookmarks",
  "items",
] as const;
export const WRITE_FORMATS = [...READ_FORMATS, "dot"] as const;

export type ReadFormat = (typeof READ_FORMATS)[number];
export type WriteFormat = (typeof WRITE_FORMATS)[number];

/** The formats that hold tags without items. */
export const TAG_FORMATS = ["skos", "json", "yaml", "table", "paths", "keywords", "dot"] as const;

interface FormatFacts {
  label: string;
  /** Of an export, without the dot. */
  extension: string;
  mediaType: string;
  /** What an export holds, in one sentence. */
  carries: string;
}

export const FORMATS: Record<ReadFormat | WriteFormat, FormatFacts> = {
  json: {
    label: "Tagtree JSON",
    extension: "json",
    mediaType: "application/json",
    carries: "Everything: tags, items, lists and saved searches.",
  },
  yaml: {
    label: "YAML",
    extension: "yaml",
    mediaType: "application/yaml",
    carries: "Tags with all their details, as text that is easy to edit.",
  },
  paths: {
    label: "Paths",
    extension: "txt",
    mediaType: "text/plain",
    carries: "The full path of each tag, one a line.",
  },
  keywords: {
    label: "Indented keywords",
    extension: "txt",
    mediaType: "text/plain",
    carries: "Tags and their synonyms, as Lightroom reads them.",
  },
  table: {
    label: "Table of tags",
    extension: "csv",
    mediaType: "text/csv",
    carries: "A row for each tag with all its details, for a spreadsheet.",
  },
  skos: {
    label: "SKOS",
    extension: "ttl",
    mediaType: "text/turtle",
    carries: "Tags with all their details, as concepts in Turtle.",
  },
  bookmarks: {
    label: "Browser bookmarks",
    extension: "html",
    mediaType: "text/html",
    carries: "Tags as folders, and only those items that have an address.",
  },
  items: {
    label: "Table of items",
    extension: "csv",
    mediaType: "text/csv",
    carries: "A row for each item with the paths of its tags, for a spreadsheet.",
  },
  dot: {
    label: "Graphviz",
    extension: "dot",
    mediaType: "text/vnd.graphviz",
    carries: "A diagram of the tags, which cannot be imported again.",
  },
};
