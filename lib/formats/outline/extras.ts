import { addTo } from "@/lib/model/collections";
import type { TagDetails } from "@/lib/model/tags/fields";
import { type Label, LABEL_ROLES, MATCH_TYPES, NOTE_TYPES, type TagNote } from "@/lib/model/tags/vocabulary";
import type { ReadDetails } from "./tag-builder";

// Labels, notes and mappings under flat keys, such as `name@fr`, `scopeNote` and `exactMatch`, for YAML and tables.

const LABEL_KEYS: Record<Label["role"], string> = {
  name: "name",
  synonym: "synonyms",
  hidden: "hiddenSynonyms",
};

const NOTE_KEYS: Record<TagNote["type"], string> = {
  definition: "definitionNote",
  scope: "scopeNote",
  example: "example",
  history: "historyNote",
  editorial: "editorialNote",
  change: "changeNote",
  note: "note",
};

/** BCP 47's code for no language. Without any, the key of a label would be that of the tag's own field. */
const UNDETERMINED = "und";

export const isNoteKey = (key: string): boolean => Object.values(NOTE_KEYS).includes(key.replace(/@.*/, ""));

export function extrasOf({ labels, notes, matches }: TagDetails): Map<string, string[]> {
  const extras = new Map<string, string[]>();
  for (const { role, text, language } of labels)
    addTo(extras, `${LABEL_KEYS[role]}@${language ?? UNDETERMINED}`, text);
  for (const { type, text, language } of notes)
    addTo(extras, NOTE_KEYS[type] + (language ? `@${language}` : ""), text);
  for (const { type, iri } of matches) addTo(extras, `${type}Match`, iri);
  return extras;
}

/** What the texts under a key are to a tag, unless it is no such key. */
export function readExtra(
  key: string,
  texts: readonly string[],
): Pick<ReadDetails, "labels" | "notes" | "matches"> | undefined {
  const [word, code] = key.split("@");
  const language = !code || code === UNDETERMINED ? null : code;
  const role = LABEL_ROLES.find((known) => code && LABEL_KEYS[known] === word);
  if (role) return { labels: texts.map((text) => ({ role, text, language })) };
  const type = NOTE_TYPES.find(
    (known) => NOTE_KEYS[known] === word || (known === "definition" && code && word === "description"),
  );
  if (type) return { notes: texts.map((text) => ({ type, text, language })) };
  const match = MATCH_TYPES.find((known) => `${known}Match` === word);
  return match && { matches: texts.map((iri) => ({ type: match, iri })) };
}
