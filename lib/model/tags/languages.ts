import { highest, increase, unique } from "@/lib/model/collections";
import { nameKey, qualifiedName } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { placeKey } from "./lookup";
import { Tree } from "./tree";
import { type InLanguage, type Label, type TagNote, withOneNameEach } from "./vocabulary";

// A tag shows one language in its name, synonyms and description. Its labels and notes hold all that those cannot.

type Wording = Pick<
  TagRow,
  "name" | "language" | "synonyms" | "hiddenSynonyms" | "description" | "labels" | "notes"
>;

export interface Texts {
  labels: Label[];
  notes: TagNote[];
}

export const baseLanguage = (language: string | null): string =>
  language?.replace(/-.*/, "").toLowerCase() ?? "";

/** The best for a language: itself, its base, its regions, no language, English, any other. */
export function bestFor<T extends InLanguage>(wanted: string, texts: readonly T[]): T | undefined {
  const base = baseLanguage(wanted);
  const rank = ({ language }: T): number =>
    [
      language?.toLowerCase() === wanted.toLowerCase(),
      language === base,
      baseLanguage(language) === base,
      !language,
      baseLanguage(language) === "en",
      true,
    ].indexOf(true);
  return texts.toSorted(
    (a, b) => rank(a) - rank(b) || (a.language ?? "").localeCompare(b.language ?? "", "en"),
  )[0];
}

/** Every label and note of a tag, those in its own fields too. */
export function allTexts(tag: Wording): Texts {
  const { name, language, description } = tag;
  const isQualified = tag.labels.some(
    (label) => label.role === "name" && label.language === language && name.startsWith(`${label.text} (`),
  );
  const isBorrowed = (text: string): boolean =>
    tag.labels.some(
      (label) =>
        label.role !== "name" &&
        label.text === text &&
        ["", baseLanguage(language)].includes(baseLanguage(label.language)),
    );
  const own: Label[] = [
    ...(isQualified ? [] : [{ role: "name" as const, text: name, language }]),
    ...tag.synonyms.flatMap((text): Label[] =>
      isBorrowed(text)
        ? []
        : [{ role: tag.hiddenSynonyms.includes(text) ? "hidden" : "synonym", text, language }],
    ),
  ];
  const isNoted = !description || tag.notes.some(({ text }) => text.trim() === description);
  return {
    labels: withOneNameEach([...own, ...tag.labels]),
    notes: isNoted ? tag.notes : [{ type: "definition", text: description, language }, ...tag.notes],
  };
}

/** The reverse: a tag's fields in a language, or the nearest that it has. `allTexts` gives the same texts back. */
export function wordingOf({ labels, notes }: Texts, wanted: string, unnamed: string): Wording {
  const named = bestFor(
    wanted,
    labels.filter(({ role }) => role === "name"),
  );
  const [name, language] = [named?.text ?? unnamed, named?.language ?? null];
  const spoken = labels.filter(
    (label) =>
      label.role !== "name" &&
      ["", baseLanguage(wanted), baseLanguage(language)].includes(baseLanguage(label.language)),
  );
  const synonyms = unique([name, ...spoken.map(({ text }) => text)], nameKey).slice(1);
  const hiddenSynonyms = synonyms.filter((text) =>
    spoken.every((label) => label.text !== text || label.role === "hidden"),
  );
  const described = (["definition", "scope"] as const)
    .map((type) =>
      bestFor(
        wanted,
        notes.filter((note) => note.type === type),
      ),
    )
    .find(Boolean);

  /** Whether a field says this and no other text says the same, so that it needs no copy. */
  const isSaid = <T extends InLanguage>(entry: T, among: readonly T[]): boolean =>
    entry.language === language &&
    among.every((other) => other === entry || other.text.trim() !== entry.text.trim());
  const description = described?.text.trim() ?? "";
  return {
    ...{ name, language, synonyms, hiddenSynonyms, description },
    labels: labels.filter(
      (label) =>
        label !== named &&
        !(synonyms.includes(label.text) && spoken.includes(label) && isSaid(label, spoken)),
    ),
    notes: notes.filter(
      (note) =>
        !(
          note === described &&
          note.type === "definition" &&
          note.text === description &&
          isSaid(note, notes)
        ),
    ),
  };
}

export const hasNameIn = (tag: Wording, language: string): boolean =>
  [tag, ...tag.labels.filter(({ role }) => role === "name")].some(
    (name) => baseLanguage(name.language) === baseLanguage(language),
  );

/** A tag that has no name in the language stays as it is. */
export const tagInLanguage = (tag: TagRow, language: string | null): TagRow =>
  !language || tag.language === language || !hasNameIn(tag, language)
    ? tag
    : { ...tag, ...wordingOf(allTexts(tag), language, tag.name) };

/** Siblings that a language calls the same are told apart by their own names. */
export function treeInLanguage(tree: Tree, language: string | null): Tree {
  if (!language) return tree;
  const taken = new Set<string>();
  const tags = tree.descendants(null).map((original) => {
    let tag = tagInLanguage(original, language);
    const { name } = tag;
    for (let n = 1; taken.has(placeKey(tag)); n++)
      tag = withQualifiedName(
        tagInLanguage(original, language),
        n === 1 && name !== original.name ? original.name : `${n + 1}`,
      );
    taken.add(placeKey(tag));
    return tag;
  });
  return Tree.of(tags, tree.links);
}

/** Its true name stays among its labels, for exports. */
export const withQualifiedName = <T extends Pick<Wording, "name" | "language" | "labels">>(
  tag: T,
  qualifier: string,
): T => ({
  ...tag,
  name: qualifiedName(tag.name, qualifier),
  labels: [{ role: "name", text: tag.name, language: tag.language }, ...tag.labels],
});

/** The languages that a tree has names in, the most used first. */
export function languagesOf(tree: Tree): string[] {
  const counts = new Map<string, number>();
  for (const tag of tree.tags())
    for (const { language } of [tag, ...tag.labels.filter(({ role }) => role === "name")])
      if (language) increase(counts, language);
  return highest(counts, 500).map(([language]) => language);
}

const displayNames = new Intl.DisplayNames("en", { type: "language" });

export function languageName(language: string): string {
  try {
    return displayNames.of(language) ?? language;
  } catch {
    return language;
  }
}
