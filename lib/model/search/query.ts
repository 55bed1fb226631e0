/** Where a part of a query stands in its text. */
export interface Span {
  start: number;
  end: number;
}

export const FIELDS = ["kind", "list", "is", "before", "after"] as const;
export type Field = (typeof FIELDS)[number];

export type Term =
  /** One name means every tag that answers to it; a path, or a `rooted` name, means one tag. */
  | { type: "tag"; path: string[]; rooted: boolean; direct: boolean; span?: Span }
  | { type: "text"; text: string; span?: Span }
  | { type: "field"; field: Field; value: string; span?: Span };

/** An `and` with no parts matches everything. */
export type Query = Term | { type: "not"; part: Query } | { type: "and" | "or"; parts: Query[] };

export function termsOf(query: Query): Term[] {
  if ("part" in query) return termsOf(query.part);
  return "parts" in query ? query.parts.flatMap(termsOf) : [query];
}

export const allOf = (parts: Query[]): Query =>
  parts.length === 1 && parts[0] ? parts[0] : { type: "and", parts };
