import { cleanFields, defaultsOf, type Fields, listField, namesOf } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName, cleanSynonyms, namesNotIn } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { formatNumber, quoted } from "@/lib/model/words";
import type { Tree } from "./tree";
import {
  cleanLabel,
  cleanLanguage,
  cleanMapping,
  cleanNote,
  type Label,
  type Mapping,
  type Replaced,
  type TagNote,
  withOneNameEach,
} from "./vocabulary";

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
  code: string | null;
  /** Those of `synonyms` that match but are not shown. */
  hiddenSynonyms: string[];
  /** Of its name, synonyms and description. */
  language: string | null;
  /** In other languages. */
  labels: Label[];
  notes: TagNote[];
  matches: Mapping[];
  replaces: Replaced[];
}

const DETAIL = { serverOnly: true, detail: true } as const;
const labels = listField("labels", cleanLabel);

export const TAG_FIELDS: Fields<TagDetails> = {
  description: { type: "text", default: "", clean: cleanDescription },
  kind: {
    type: "text or null",
    default: null,
    clean: (kind) => (kind?.trim() ? cleanName(kind, "kind") : null),
  },
  color: { type: "text or null", default: null, clean: cleanColor },
  synonyms: listField("texts", (name) => cleanName(name, "synonym")),
  sourceId: {
    type: "text or null",
    default: null,
    clean: (id) => (id ? checkText(id, "source id", LIMITS.ref) : null),
    readOnly: true,
    serverOnly: true,
  },
  code: {
    type: "text or null",
    default: null,
    clean: (code) => (code?.trim() ? cleanName(code, "code") : null),
  },
  hiddenSynonyms: listField("texts", (name) => cleanName(name, "synonym")),
  language: { type: "text or null", default: null, clean: cleanLanguage, ...DETAIL },
  labels: { ...labels, clean: (given) => labels.clean(withOneNameEach(labels.clean(given))), ...DETAIL },
  notes: { ...listField("notes", cleanNote), ...DETAIL },
  matches: { ...listField("matches", cleanMapping), ...DETAIL },
  replaces: {
    ...listField<Replaced>("replaced", ({ id, sourceId, name }) => ({
      id,
      sourceId: sourceId && checkText(sourceId, "source id", LIMITS.iri),
      name: cleanName(name),
    })),
    readOnly: true,
    ...DETAIL,
  },
};

export const TAG_DEFAULTS = defaultsOf(TAG_FIELDS);

/** A row less its id, name and place. */
export const BLANK_TAG: Omit<TagRow, "id" | "parentId" | "position" | "name"> = {
  ...TAG_DEFAULTS,
  origins: [],
  related: [],
};

/** The fields that people edit, and that ontology updates bring. */
export const EDITED_TAG_FIELDS = namesOf(TAG_FIELDS, "readOnly");

/** A tag's name and details as they are stored. No synonym repeats another, or the name. */
export function cleanTag(text: string, details: TagDetails): TagDetails & { name: string } {
  const name = cleanName(text);
  const [fields, synonyms] = [cleanFields(TAG_FIELDS, details), cleanSynonyms(name, details.synonyms)];
  if (Math.max(fields.labels.length, fields.notes.length, fields.matches.length) > LIMITS.entries)
    throw new Refusal(
      "too_large",
      `${quoted(name)} can have ${formatNumber(LIMITS.entries)} labels, and as many notes and mappings.`,
    );
  return {
    name,
    ...fields,
    synonyms,
    hiddenSynonyms: namesNotIn(synonyms, namesNotIn(synonyms, fields.hiddenSynonyms)),
  };
}

export const shownSynonyms = ({
  synonyms,
  hiddenSynonyms,
}: Pick<TagDetails, "synonyms" | "hiddenSynonyms">): string[] => namesNotIn(synonyms, hiddenSynonyms);

/** A tag with no colour has that of the nearest tag above it that has one. */
export const colorOf = (tree: Tree, id: string): string | undefined =>
  tree.trail(id).findLast((tag) => tag.color)?.color ?? undefined;
