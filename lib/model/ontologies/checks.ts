import { groupBy, idsOf, present, unique } from "@/lib/model/collections";
import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { allTexts, baseLanguage, hasNameIn, languageName, languagesOf } from "@/lib/model/tags/languages";
import { Tree } from "@/lib/model/tags/tree";
import type { InLanguage } from "@/lib/model/tags/vocabulary";
import { counted, quoted } from "@/lib/model/words";

export const CHECKS = {
  "shared-label": "One label on several tags",
  "shared-code": "A code used twice",
  "redundant-link": "An also-under link that is implied already",
  "related-to-ancestor": "A related tag that is above it",
  "missing-description": "No description",
  "missing-translation": "No name in one of the languages",
  "stray-space": "Stray white space",
};

export type Check = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as Check[];

export interface Finding {
  check: Check;
  ids: string[];
  detail: string;
}

type Found = Omit<Finding, "check">[];

function sharing(tags: readonly TagRow[], textsOf: (tag: TagRow) => InLanguage[], what: string): Found {
  const uses = tags.flatMap((tag) => textsOf(tag).map((text) => ({ id: tag.id, ...text })));
  return [...groupBy(uses, ({ text, language }) => `${language} ${nameKey(text)}`).values()].flatMap(
    (group) => {
      const ids = unique(idsOf(group));
      const { text, language } = present(group[0]);
      return ids.length > 1
        ? {
            ids,
            detail: `${counted(ids.length, "tag")} have the ${what} ${quoted(text)}${language ? ` (${language})` : ""}.`,
          }
        : [];
    },
  );
}

/** At the ends, doubled, or of no width. Names lose the first two kinds as they are stored. */
const STRAY = /^\s|\s$|\S[^\S\n]{2,}\S|[\u200b\u2060\ufeff]/;

const FINDERS: Record<Check, (tree: Tree, tags: readonly TagRow[]) => Found> = {
  "shared-label": (_, tags) => sharing(tags, (tag) => allTexts(tag).labels, "label"),
  "shared-code": (_, tags) =>
    sharing(tags, ({ code }) => (code ? [{ text: code, language: null }] : []), "code"),
  "redundant-link": (tree, tags) =>
    tags.flatMap(({ id, name }) => {
      if (tree.alsoUnder(id).length === 0) return [];
      const implied = tree.above(tree.superTags(id));
      return tree
        .superTags(id)
        .filter((parentId) => implied.has(parentId))
        .map((parentId) => ({
          ids: [id, parentId],
          detail: `${quoted(name)} is under ${quoted(tree.get(parentId).name)} through another of its parents already.`,
        }));
    }),
  "related-to-ancestor": (tree, tags) =>
    tags.flatMap(({ id, name, related }) =>
      related
        .filter((other) => tree.above([id]).has(other))
        .map((other) => ({
          ids: [id, other],
          detail: `${quoted(name)} is both under ${quoted(tree.get(other).name)} and related to it. SKOS forbids that, so an export leaves the relation out.`,
        })),
    ),
  "missing-description": (_, tags) =>
    tags.flatMap(({ id, name, description }) =>
      description.trim() ? [] : { ids: [id], detail: `${quoted(name)} has no description.` },
    ),
  "missing-translation"(tree, tags) {
    const languages = unique(languagesOf(tree).map(baseLanguage));
    return tags.flatMap((tag) => {
      // A tag that does not say its language is taken to be in the main one.
      const lacking = languages.filter(
        (language, at) =>
          !hasNameIn(tag, language) && !(at === 0 && !tag.language && tree.children(null)[0]?.language),
      );
      return lacking.length > 0
        ? {
            ids: [tag.id],
            detail: `${quoted(tag.name)} has no name in ${lacking.map(languageName).join(", ")}.`,
          }
        : [];
    });
  },
  "stray-space": (_, tags) =>
    tags.flatMap((tag) => {
      const stray = Object.values<InLanguage[]>({ ...allTexts(tag) })
        .flat()
        .find(({ text }) => STRAY.test(text));
      return stray
        ? {
            ids: [tag.id],
            detail: `${quoted(stray.text)} has white space at an end, doubled, or of no width.`,
          }
        : [];
    }),
};

export function runChecks(tree: Tree, checks: readonly Check[] = CHECK_NAMES): Finding[] {
  const tags = tree.descendants(null);
  return checks.flatMap((check) => FINDERS[check](tree, tags).map((found) => ({ check, ...found })));
}
