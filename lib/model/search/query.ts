import { present } from "@/lib/model/collections";

/** Where a part of a query stands in its text. */
export interface Span {
  start: number;
  end: number;
}

export const FIELDS = ["kind", "list", "is", "site", "before", "after"] as const;
export const IS_VALUES = ["unread", "starred", "archived", "untagged", "dead"] as const;

/** What a plain word finds: only items that hold it, or also the branch of a tag that it names. */
export const MATCHES = ["words", "broad"] as const;
export type Match = (typeof MATCHES)[number];
export type Field = (typeof FIELDS)[number];

export type Term =
  /** One name means every tag that answers to it; a path, or a `rooted` name, means one tag. */
  | { type: "tag"; path: string[]; rooted: boolean; direct: boolean; span?: Span }
  | { type: "text"; text: string; span?: Span }
  | { type: "field"; field: Field; value: string; span?: Span };

export type TextTerm = Extract<Term, { type: "text" }>;

/** An `and` with no parts matches everything. */
export type Query = Term | { type: "not"; part: Query } | { type: "and" | "or"; parts: Query[] };

export function termsOf(query: Query): Term[] {
  if ("part" in query) return termsOf(query.part);
  return "parts" in query ? query.parts.flatMap(termsOf) : [query];
}

/** The words and phrases that results hold, which those after `not` are not. */
export function wantedTexts(query: Query): TextTerm[] {
  if ("parts" in query) return query.parts.flatMap(wantedTexts);
  return query.type === "text" ? [query] : [];
}

/** The text of a query with some of its terms written otherwise, and all else as it was typed. */
export const withReplaced = (q: string, replacements: { span?: Span | undefined; text: string }[]): string =>
  replacements
    .toSorted((a, b) => present(b.span).start - present(a.span).start)
    .reduce((result, { span, text }) => result.slice(0, span?.start) + text + result.slice(span?.end), q);

export const allOf = (parts: Query[]): Query =>
  parts.length === 1 && parts[0] ? parts[0] : { type: "and", parts };
