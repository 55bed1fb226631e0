import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";

// What a tag holds as a concept of a vocabulary, in SKOS's terms.

export const LABEL_ROLES = ["name", "synonym", "hidden"] as const;
export const NOTE_TYPES = [
  "definition",
  "scope",
  "example",
  "history",
  "editorial",
  "change",
  "note",
] as const;
export const MATCH_TYPES = ["exact", "close", "broad", "narrow", "related"] as const;

export interface InLanguage {
  text: string;
  language: string | null;
}

export interface Label extends InLanguage {
  role: (typeof LABEL_ROLES)[number];
}

export interface TagNote extends InLanguage {
  type: (typeof NOTE_TYPES)[number];
}

/** A mapping to a concept elsewhere. */
export interface Mapping {
  type: (typeof MATCH_TYPES)[number];
  iri: string;
}

/** A tag that was merged into another. */
export interface Replaced {
  id: string | null;
  sourceId: string | null;
  name: string;
}

export const LABEL_WORDS: Record<Label["role"], string> = {
  name: "Name",
  synonym: "Synonym",
  hidden: "Hidden synonym",
};

export const NOTE_WORDS: Record<TagNote["type"], string> = {
  definition: "Definition",
  scope: "Scope note",
  example: "Example",
  history: "History note",
  editorial: "Editorial note",
  change: "Change note",
  note: "Note",
};

export const MATCH_WORDS: Record<Mapping["type"], string> = {
  exact: "Exact match",
  close: "Close match",
  broad: "Broad match",
  narrow: "Narrow match",
  related: "Related match",
};

/** A BCP 47 tag in its usual case, such as `pt-BR`. */
export function cleanLanguage(text: string | null): string | null {
  const tag = text?.trim().toLowerCase().replaceAll("_", "-");
  if (!tag) return null;
  if (!/^[a-z]{1,8}(-[a-z\d]{1,8}){0,6}$/.test(tag))
    throw new Refusal("invalid", `${quoted(tag)} is not a language code such as en or pt-BR.`);
  return tag.replace(/(?<=^\w+-)([a-z]{4}(?=-|$))?-?([a-z]{2}(?=-|$))?/, (part) =>
    part.replace(/\b[a-z]{2}\b|\b[a-z]/g, (letters) => letters.toUpperCase()),
  );
}

/** An absolute IRI that Turtle can hold as it is. */
export const isIri = (text: string): boolean => /^[a-z][a-z\d+.-]*:[^\s\p{Cc}<>"{}|^`\\]+$/iu.test(text);

export const cleanLabel = ({ role, text, language }: Label): Label => ({
  role,
  text: cleanName(text, "label"),
  language: cleanLanguage(language),
});

export function cleanNote({ type, text, language }: TagNote): TagNote {
  if (!text.trim()) throw new Refusal("invalid", "A note cannot be empty.");
  return { type, text: checkText(text, "note", LIMITS.description), language: cleanLanguage(language) };
}

export function cleanMapping({ type, iri }: Mapping): Mapping {
  if (isIri(iri.trim())) return { type, iri: checkText(iri.trim(), "IRI", LIMITS.iri) };
  throw new Refusal("invalid", `${quoted(iri)} is not an IRI, such as https://example.org/concept.`);
}

/** A tag has one name in a language. Any further one is a synonym. */
export function withOneNameEach(labels: readonly Label[]): Label[] {
  const named = new Set<string | null>();
  return labels.map((label) =>
    label.role === "name" && named.size === named.add(label.language).size
      ? { ...label, role: "synonym" }
      : label,
  );
}
