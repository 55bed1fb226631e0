import { cleanFields, defaultsOf, type Fields, FLAG, pickFields } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName, nameKey, tidy } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";

export interface ItemFields {
  kind: string;
  ref: string | null;
  title: string;
  url: string | null;
  body: string;
  unread: boolean;
  archived: boolean;
  starred: boolean;
}

export const cleanItemKind = (kind: string): string => nameKey(cleanName(kind, "kind"));

export function cleanRef(ref: string): string {
  if (ref === "") throw new Refusal("invalid", "A ref cannot be empty.");
  return checkText(ref, "ref", LIMITS.ref);
}

function cleanTitle(text: string): string {
  if (!text.trim()) throw new Refusal("invalid", "An item needs a title.");
  return checkText(text.trim(), "title", LIMITS.title);
}

function cleanBody(body: string): string {
  if (3 * body.length > LIMITS.bodyBytes && new TextEncoder().encode(body).length > LIMITS.bodyBytes)
    throw new Refusal("too_large", "The item's text is larger than 1 MB.");
  return checkText(body, "text", LIMITS.bodyBytes);
}

/** One text with those paragraphs of another that it lacks. */
export function joinTexts(own: string, other: string): string {
  if (other.includes(own.trim()) && other.trim().length > own.trim().length) return other;
  const known = tidy(own);
  const fresh = other.split(/\n\s*\n/).filter((paragraph) => !known.includes(tidy(paragraph)));
  return fresh.length === 0 ? own : [own.trimEnd(), ...fresh].join("\n\n");
}

export const ITEM_FIELDS: Fields<ItemFields> = {
  kind: { type: "text", default: "note", clean: cleanItemKind },
  ref: {
    type: "text or null",
    default: null,
    clean: (ref) => (ref === null ? null : cleanRef(ref)),
    readOnly: true,
  },
  title: { type: "text", default: "", clean: cleanTitle },
  url: {
    type: "text or null",
    default: null,
    clean: (url) => checkText(url?.trim() ?? "", "address", LIMITS.url) || null,
  },
  body: { type: "text", default: "", clean: cleanBody, merge: joinTexts },
  unread: FLAG,
  archived: FLAG,
  starred: FLAG,
};

export const ITEM_DEFAULTS = defaultsOf(ITEM_FIELDS);

export const STATES = ["unread", "archived", "starred"] as const;
export type State = (typeof STATES)[number];

const MARKED = {
  unread: ["Marked % as read", "Marked % as unread"],
  archived: ["Took % out of the archive", "Archived %"],
  starred: ["Took the star off %", "Starred %"],
} as const;

export function describeMarking(states: Partial<Record<State, boolean>>, items: string): string {
  const [only, second] = STATES.filter((state) => states[state] !== undefined);
  return only && !second ? MARKED[only][states[only] ? 1 : 0].replace("%", () => items) : `Marked ${items}`;
}

/** Unless it says otherwise, a new item with an address is a bookmark, and any other a note. */
export const newItemFields = (given: Partial<ItemFields>): ItemFields =>
  cleanFields(ITEM_FIELDS, pickFields(ITEM_FIELDS, given, given.url?.trim() ? { kind: "bookmark" } : {}));
