import { addTo, groupBy, idsOf, present, sum, unique } from "@/lib/model/collections";
import { nameKey, sameName } from "@/lib/model/names";
import { compareKeys } from "@/lib/model/order";
import { paced } from "@/lib/model/paced";
import type { TagRow } from "@/lib/model/rows";
import { editDistance, oneSlipFrom } from "@/lib/model/search/spelling";
import { quoted } from "@/lib/model/words";
import { nameTerm } from "./collection";
import { isLoose } from "./parent-signs";
import type { Placing } from "./parents";
import type { Suggested, Twins } from "./proposals";
import { foldedWords, singular, tagTerm, termsOfWords, wordsIn } from "./terms";

// Tags are compared only where they share a key, so the work grows with their number and not with their pairs.

type Usage = Pick<Placing, "collection" | "counts">;

/** What parts two numbers is kept, so that `1.10` is not `11.0`. So is a sign at the start, as in `.net` and `@home`. */
const spelling = (name: string, form: (word: string) => string = (word) => word): string =>
  (/^[.@!*+$<>≤≥-]/.exec(name)?.[0] ?? "") +
  foldedWords(name)
    .map(form)
    .reduce((joined, word) => joined + (/\d$/.test(joined) && /^\d/.test(word) ? "." : "") + word, "");

const stem = (name: string): string => spelling(name, singular);

/** The plurals of other languages, where few other words end so: `canciones`, `jeux`, `Blumen`, `Rezepte`, `рецепты`. */
const PLURAL_ENDINGS = [
  /(?<=.{3}[^aeiou])e[sn]$/,
  /(?<=[aeo]u)x$/,
  /(?<=.{4}e)n$/,
  /(?<=.{6})e$/,
  /(?<=.{4})[ыи]$/,
];

function withoutEnding(name: string): string[] {
  const whole = spelling(name);
  return PLURAL_ENDINGS.flatMap((ending) => (ending.test(whole) ? whole.replace(ending, "") : []));
}

const isPluralOf = (plural: string, name: string): boolean => withoutEnding(plural).includes(spelling(name));

/** Two letters the wrong way round, or one doubled. Neither is how two words usually differ. */
function isSlip(a: string, b: string): boolean {
  const [sorted, undoubled] = [
    (text: string) => [...text].sort().join(""),
    (text: string) => text.replace(/(.)\1/gu, "$1"),
  ];
  return sorted(a) === sorted(b) || undoubled(a) === undoubled(b);
}

/** Whether one is likely a mistake for the other: a letter apart, rarely used, and a word that no item holds. */
function isTypo({ collection, counts }: Usage, wrong: TagRow, right: TagRow): boolean {
  const [a, b] = [stem(wrong.name), stem(right.name)];
  if (a[0] !== b[0] || a.replace(/\D/g, "") !== b.replace(/\D/g, "") || editDistance(a, b) !== 1)
    return false;
  const [wrongWords, rightWords] = [wordsIn(wrong.name), wordsIn(right.name)];
  const odd = wrongWords.find((word) => !rightWords.includes(word)) ?? "";
  const meant = rightWords.find((word) => !wrongWords.includes(word)) ?? "";
  const [few, many] = [counts.get(wrong.id) ?? 0, counts.get(right.id) ?? 0];
  if (few > many || Math.max(odd.length, meant.length) < (isSlip(a, b) ? 5 : 6)) return false;

  const titleWords = (term: string): string[] =>
    collection.items.holding(term, 30).flatMap(({ title }) => wordsIn(title));
  if (termsOfWords([odd]).flatMap(titleWords).includes(odd)) return false;
  const titles = titleWords(tagTerm(wrong.id));
  return (
    titles.includes(meant) ||
    (isSlip(a, b) && odd.length >= 6) ||
    (meant.length >= 8 && few * 3 <= many && many > 0)
  );
}

/** Why two tags are likely one, if they are. */
export function whyTwins(usage: Usage, one: TagRow, other: TagRow): string | undefined {
  const [a, b] = [one.name, other.name];
  const withoutSigns = (name: string): string => nameKey(name).replace(/[^\p{L}\p{N}\p{M}]/gu, "");
  if (sameName(a, b)) return a === b ? "They have the same name." : "They differ only in case.";
  if (spelling(a) === spelling(b) && spelling(a).length > 2)
    return withoutSigns(a) === withoutSigns(b)
      ? "They differ only in punctuation or spaces."
      : "They differ only in accents or signs.";
  if ((stem(a) === stem(b) && stem(a).length > 2) || isPluralOf(a, b) || isPluralOf(b, a))
    return "One is the plural of the other.";
  const shared = [a, ...one.synonyms].find((name) =>
    [b, ...other.synonyms].some((theirs) => sameName(name, theirs)),
  );
  if (shared) return `Both are called ${quoted(shared)}.`;
  const wrong = isTypo(usage, one, other) ? a : isTypo(usage, other, one) ? b : undefined;
  return wrong && `${quoted(wrong)} looks like a typo.`;
}

/** Two names that are a letter apart are the same with a letter left out of one, or of each. */
function* keysToCompare({ name, synonyms }: TagRow): Generator<string> {
  const letters = [...stem(name)];
  yield* [name, ...synonyms].map((text) => `=${nameKey(text)}`);
  yield* [letters.join(""), ...withoutEnding(name)];
  if (letters.length >= 5 && letters.length <= 40)
    for (let at = 1; at < letters.length; at++) yield letters.toSpliced(at, 1).join("");
}

/** More tags than this on one key are a pattern, such as `room 101` to `room 199`. */
const MOST_ALIKE = 12;

/** Siblings can be twins. A loose tag can be the twin of one in the tree, unless it fits several there. */
async function twinPairs(usage: Usage): Promise<[TagRow, TagRow][]> {
  const { tree } = usage.collection;
  const pairs = new Map<string, [TagRow, TagRow]>();
  const loose = new Map<string, TagRow[]>();
  const compare = (tag: TagRow, others: readonly TagRow[] = []): void => {
    for (const other of others.slice(0, MOST_ALIKE))
      if (whyTwins(usage, other, tag)) pairs.set(`${other.id} ${tag.id}`, [other, tag]);
  };

  // The roots come first, so that every loose tag is known by the time that the branches are.
  for (const [parentId, siblings] of [
    [null, tree.children(null)] as const,
    ...[...tree.tags()].map(({ id }) => [id, tree.children(id)] as const),
  ]) {
    if (siblings.length === 0) continue;
    const earlier = new Map<string, TagRow[]>();
    for await (const tag of paced(siblings)) {
      for (const key of new Set(keysToCompare(tag))) {
        compare(tag, earlier.get(key));
        addTo(earlier, key, tag);
        if (parentId !== null) compare(tag, loose.get(key));
        else if (isLoose(tree, tag)) addTo(loose, key, tag);
      }
    }
  }
  const across = groupBy(
    [...pairs.values()].filter(([a, b]) => a.parentId !== b.parentId),
    ([a]) => a,
  );
  return [...pairs.values()].filter(
    ([a, b]) =>
      a.parentId === b.parentId || unique(across.get(a) ?? [], ([, other]) => other.parentId).length === 1,
  );
}

/** The tag that should survive comes first: one with a place in the tree, one that is spelt right, the most used. */
function bySurvival(usage: Usage, a: TagRow, b: TagRow): number {
  const {
    collection: { tree },
    counts,
  } = usage;
  return (
    Number(isLoose(tree, a)) - Number(isLoose(tree, b)) ||
    Number(isTypo(usage, a, b)) - Number(isTypo(usage, b, a)) ||
    (counts.get(b.id) ?? 0) - (counts.get(a.id) ?? 0) ||
    compareKeys(a.id, b.id)
  );
}

/** Groups of tags that are likely one, those with the most items first. Each is a twin of its group's survivor. */
export async function findTwins(
  usage: Usage,
  isDismissed: (a: string, b: string) => boolean,
): Promise<Twins[]> {
  const { tree } = usage.collection;
  const twinsOf = new Map<TagRow, TagRow[]>();
  for (const [a, b] of await twinPairs(usage)) {
    // An ontology's curator has kept these apart.
    const curated = a.origins.some((one) => b.origins.some((other) => one.ontologyId === other.ontologyId));
    if (curated || isDismissed(a.id, b.id) || tree.above([a.id]).has(b.id) || tree.above([b.id]).has(a.id))
      continue;
    addTo(twinsOf, a, b);
    addTo(twinsOf, b, a);
  }

  const grouped = new Set<TagRow>();
  const groups: Twins[] = [];
  for await (const tag of paced(twinsOf.keys())) {
    const free = (of: TagRow): TagRow[] => (twinsOf.get(of) ?? []).filter((other) => !grouped.has(other));
    const survivor = present([tag, ...free(tag)].sort((a, b) => bySurvival(usage, a, b))[0]);
    const others = free(survivor);
    if (grouped.has(tag) || others.length === 0) continue;
    for (const member of [survivor, ...others]) grouped.add(member);
    const why = unique(others.map((other) => whyTwins(usage, survivor, other))).join(" ");
    groups.push({
      ids: idsOf([survivor, ...others]),
      why,
      sure: !others.some((other) => isTypo(usage, other, survivor)),
    });
  }
  const itemsOf = ({ ids }: Twins): number => sum(ids.map((id) => usage.counts.get(id) ?? 0));
  return groups.sort((a, b) => itemsOf(b) - itemsOf(a));
}

/** The tags that one might be merged into: its twins anywhere in the tree, and then the most similar names. */
export function twinsFor(usage: Usage, tag: TagRow, most: number): Suggested[] {
  const { tree, tags } = usage.collection;
  const known = present(tags.entries.get(tag.id));
  const alike = new Map(
    tags.nearest(known.terms, 30, tag.id).map(([{ id }, similarity]) => [id, similarity]),
  );
  const sameWords = known.names.flatMap(({ words }) => tags.holding(nameTerm(words), 30));
  const slips = oneSlipFrom(known.names[0]?.words.join("").slice(0, 40) ?? "").flatMap((word) =>
    tags.holding(nameTerm([word]), 3),
  );
  return unique([...idsOf(sameWords), ...idsOf(slips), ...alike.keys()])
    .filter((id) => id !== tag.id && !tree.above([id]).has(tag.id))
    .map((id) => {
      const why = whyTwins(usage, tag, tree.get(id));
      const near = tree.get(id).parentId === tag.parentId ? 0.05 : 0;
      return {
        id,
        score: near + (why ? 0.95 : 0.8 * (alike.get(id) ?? 0.5)),
        why: why ?? "Their names are alike.",
      };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, most);
}
