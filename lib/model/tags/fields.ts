import { cleanFields, defaultsOf, namesOf, type Fields } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName, cleanSynonyms } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import type { Tree } from "./tree";

/** The palette, as OKLCH hues. The style sheet makes light and dark shades of each. */
export const HUES = {
  red: 25,
  orange: 58,
  yellow: 98,
  green: 145,
  teal: 195,
  blue: 250,
  purple: 305,
  pink: 350,
};
export const COLORS = Object.keys(HUES);

export const cleanDescription = (text: string): string => checkText(text, "description", LIMITS.description);

function cleanColor(color: string | null): string | null {
  if (!color || COLORS.includes(color)) return color || null;
  throw new Refusal("invalid", `${quoted(color)} is not one of the colours: ${COLORS.join(", ")}.`);
}

/** What a tag has besides its name and its place. */
export interface TagDetails {
  description: string;
  kind: string | null;
  color: string | null;
  synonyms: string[];
  /** Its id or IRI in the vocabulary that it was imported from. */
  sourceId: string | null;
}

export const TAG_FIELDS: Fields<TagDetails> = {
  description: { type: "text", default: "", clean: cleanDescription },
  kind: {
    type: "text or null",
    default: null,
    clean: (kind) => (kind?.trim() ? cleanName(kind, "kind") : null),
  },
  color: { type: "text or null", default: null, clean: cleanColor },
  synonyms: {
    type: "texts",
    default: [],
    clean: (names) => names.map((name) => cleanName(name, "synonym")),
    merge: (own, others) => [...own, ...others],
  },
  sourceId: {
    type: "text or null",
    default: null,
    clean: (id) => (id ? checkText(id, "source id", LIMITS.ref) : null),
    readOnly: true,
    serverOnly: true,
  },
};

export const TAG_DEFAULTS = defaultsOf(TAG_FIELDS);

/** The fields that people edit, and that ontology updates bring. */
export const EDITED_TAG_FIELDS = namesOf(TAG_FIELDS, "readOnly");

/** A tag's name and details as they are stored. No synonym repeats another, or the name. */
export function cleanTag(text: string, details: TagDetails): TagDetails & { name: string } {
  const name = cleanName(text);
  return { name, ...cleanFields(TAG_FIELDS, details), synonyms: cleanSynonyms(name, details.synonyms) };
}

/** A tag with no colour has that of the nearest tag above it that has one. */
export const colorOf = (tree: Tree, id: string): string | undefined =>
  tree.trail(id).findLast((tag) => tag.color)?.color ?? undefined;
