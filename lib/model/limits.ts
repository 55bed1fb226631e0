const MB = 1024 * 1024;

export const LIMITS = {
  tags: 250_000,
  items: 1_000_000,
  /** Levels of home parents: a root has depth 0, so the deepest tag has depth 63. */
  levels: 64,
  name: 200,
  description: 10_000,
  title: 2_000,
  url: 32_000,
  ref: 500,
  iri: 2_000,
  /** Of a tag's labels, notes, mappings or related tags. */
  entries: 5_000,
  openProposals: 200,
  pastedLines: 200,
  batch: 5000,
  iconBytes: 100 * 1024,
  bodyBytes: MB,
  /** Room for the largest item, even if JSON has to escape every character. */
  requestBytes: 8 * MB,
  uploadBytes: 50 * MB,
  unpackedBytes: 200 * MB,
  historyBytes: 1024 * MB,
  passwordLeast: 8,
  passwordMost: 1000,
  query: 2_000,
  queryNesting: 32,
} as const;
