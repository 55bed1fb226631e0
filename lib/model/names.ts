import { unique } from "./collections";
import { LIMITS } from "./limits";
import { Refusal } from "./refusal";
import { counted, quoted } from "./words";

export const tidy = (text: string): string => text.trim().replace(/\s+/g, " ").normalize("NFC");

/** Two names are the same name when their keys are equal. */
export const nameKey = (name: string): string => tidy(name).toLowerCase().normalize("NFC");

export const sameName = (a: string, b: string): boolean => nameKey(a) === nameKey(b);

/** Those of the names that are not among the others. */
export function namesNotIn(names: readonly string[], others: readonly string[]): string[] {
  if (others.length === 0) return [...names];
  const keys = new Set(others.map(nameKey));
  return names.filter((name) => !keys.has(nameKey(name)));
}

/** The name as it is stored, or a refusal that says what is wrong with it. */
export function cleanName(text: string, what = "name"): string {
  const name = tidy(text);
  if (!name) throw new Refusal("invalid", `A ${what} cannot be empty.`);
  if (/[\p{Cc}\p{Cs}]/u.test(name)) {
    throw new Refusal("invalid", `A ${what} cannot hold control characters or broken Unicode.`);
  }
  if (name.length > LIMITS.name && [...name].length > LIMITS.name) {
    throw new Refusal("invalid", `The ${what} ${quoted(name)} is longer than ${LIMITS.name} characters.`);
  }
  return name;
}

/** Synonyms without repeats, and without the tag's own name. */
export function cleanSynonyms(name: string, synonyms: readonly string[]): string[] {
  if (synonyms.length === 0) return [];
  return unique([name, ...synonyms.map((synonym) => cleanName(synonym, "synonym"))], nameKey).slice(1);
}

/** A name that tells a tag from a sibling which is called the same. */
export function qualifiedName(name: string, qualifier: string): string {
  const suffix = ` (${[...tidy(qualifier)].slice(-40).join("")})`;
  return [...name].slice(0, LIMITS.name - suffix.length).join("") + suffix;
}

/** Free text is kept as typed, as long as Postgres can store it. */
export function checkText(text: string, what: string, limit: number): string {
  if (text.includes("\0") || !text.isWellFormed()) {
    throw new Refusal("invalid", `The ${what} holds a NUL character or broken Unicode.`);
  }
  if (text.length > limit) {
    throw new Refusal("too_large", `The ${what} is longer than ${counted(limit, "character")}.`);
  }
  return text;
}

const natural = new Intl.Collator("en", { numeric: true });

/** Natural order: `item 2` comes before `item 10`. */
export const byName = (a: { name: string }, b: { name: string }): number => natural.compare(a.name, b.name);

/** Tells one text from another in a few bytes. It guards against accidents only: FNV-1a. */
export function stampOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
