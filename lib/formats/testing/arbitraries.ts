import fc from "fast-check";
import type { Outline, OutlineItem, OutlineTag } from "@/lib/formats/outline/outline";
import { unique } from "@/lib/model/collections";
import { nameKey, tidy } from "@/lib/model/names";
import { cleanTag, COLORS } from "@/lib/model/tags/fields";
import { LABEL_ROLES, MATCH_TYPES, NOTE_TYPES } from "@/lib/model/tags/vocabulary";

/** Each is syntax, or a special value, in some format. */
const AWKWARD = [
  ...`" ' \\ > , ; | # : - * + = @ & < { } [ ] ( ) % ! ? ~ / . \` • – --- ... << \`\`\``.split(" "),
  ..."children description kind synonyms name id parent title url null no true 1.10 0 007 __proto__".split(
    " ",
  ),
  ..."&amp; &#10; </H3> <!-- gid://a/1 \\n \\u0041 '= C# .NET é 日本語 👩‍🔧 שלום İ ß \ufffd".split(" "),
  ...[" ", " > ", " - ", ": ", " #", ", ", "123 - ", "1. ", "gid://a/1 : ", "@prefix a: <b>", "=SUM(A1)"],
];

const pieces = (extra: string[]): fc.Arbitrary<string> =>
  fc
    .array(
      fc.oneof(
        { weight: 3, arbitrary: fc.constantFrom(...AWKWARD, ...extra) },
        fc.string({ unit: "grapheme", maxLength: 3 }),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((parts) => parts.join(""));

const name = pieces([])
  .map(tidy)
  .filter((text) => /^\P{Cc}+$/u.test(text));
const text = pieces(["\n", "\n\n", "\t", "  ", "\u2028", "\x85"]).map((value) => value.trim());
const orNone = <T, N>(arbitrary: fc.Arbitrary<T>, none: N): fc.Arbitrary<T | N> =>
  fc.option(arbitrary, { nil: none, freq: 2 });
const picks = fc.array(fc.nat(), { maxLength: 3 });
/** Whole seconds, which is all that bookmark files hold. */
const date = fc.integer({ min: 1e8, max: 2e9 }).map((seconds) => new Date(seconds * 1000).toISOString());

const language = fc.constantFrom("fr", "pt-BR", "ja");
const few = <T>(arbitrary: fc.Arbitrary<T>): fc.Arbitrary<T[]> =>
  orNone(fc.array(arbitrary, { maxLength: 3 }), []);

const tagSeed = fc.record({
  id: fc.uuid(),
  name,
  parent: orNone(fc.nat(), null),
  description: orNone(text, ""),
  kind: orNone(name, null),
  color: fc.constantFrom(null, ...COLORS),
  sourceId: orNone(
    fc.oneof(name, fc.nat(99).map(String), fc.webUrl(), fc.constant("gid://shop/Category/1")),
    null,
  ),
  synonyms: fc.array(name, { maxLength: 3 }),
  code: orNone(name, null),
  hiddenSynonyms: few(name),
  language: fc.constantFrom(null, "en"),
  labels: few(fc.record({ role: fc.constantFrom(...LABEL_ROLES), text: name, language })),
  notes: few(fc.record({ type: fc.constantFrom(...NOTE_TYPES), text: text.filter(Boolean), language })),
  matches: few(
    fc.record({
      type: fc.constantFrom(...MATCH_TYPES),
      iri: fc.nat(99).map((n) => `https://example.org/c,${n}`),
    }),
  ),
  replaces: fc.constant([]),
  related: picks,
  alsoUnder: picks,
  /** Every parent has a lower rank, so links may point down the file and still close no cycle. */
  rank: fc.nat(5),
});
const itemSeed = fc.record({
  id: fc.uuid(),
  kind: fc.constantFrom("bookmark", "note", "device"),
  ref: orNone(name, null),
  unread: fc.boolean(),
  archived: fc.boolean(),
  starred: fc.boolean(),
  title: text.filter(Boolean),
  url: orNone(fc.oneof(fc.webUrl({ withQueryParameters: true }), name), null),
  body: orNone(text, ""),
  tags: picks,
  createdAt: date,
  updatedAt: date,
});

const among = (numbers: number[], count: number): number[] =>
  count === 0 ? [] : unique(numbers.map((number) => number % count));

function tagsOf(seeds: (OutlineTag & { rank: number })[]): OutlineTag[] {
  const tags: OutlineTag[] = [];
  const ranks: number[] = [];
  for (const { rank, ...seed } of unique(seeds, ({ id }) => id)) {
    const [parent = null] = among(seed.parent === null ? [] : [seed.parent], tags.length);
    if (tags.some((tag) => tag.parent === parent && nameKey(tag.name) === nameKey(seed.name))) continue;
    ranks.push(rank + 1 + (ranks[parent ?? -1] ?? 0));
    const synonyms = [...seed.synonyms, ...seed.hiddenSynonyms];
    tags.push({ ...seed, ...cleanTag(seed.name, { ...seed, synonyms }), parent });
  }
  const relates = (from: number, to: number): boolean => among(tags[from].related, tags.length).includes(to);
  return tags.map((tag, index) => ({
    ...tag,
    related: [...tags.keys()].filter(
      (other) => other !== index && (relates(index, other) || relates(other, index)),
    ),
    alsoUnder: among(tag.alsoUnder, tags.length).filter(
      (other) => other !== tag.parent && ranks[other] < ranks[index],
    ),
  }));
}

function itemsOf(seeds: Omit<OutlineItem, "tagTexts">[], tagCount: number): OutlineItem[] {
  const keys = [
    (item: (typeof seeds)[number]) => item.id,
    ...(["ref", "url", "title"] as const).map(
      (field) => (item: (typeof seeds)[number]) => item[field] ?? item.id,
    ),
  ];
  return keys
    .reduce((kept, key) => unique(kept, key), seeds)
    .map((item) => ({ ...item, tags: among(item.tags, tagCount), tagTexts: [] }));
}

/** A valid outline with at least one tag and one item, full of awkward text. */
export const anyOutline: fc.Arbitrary<Outline> = fc
  .record({
    tags: fc.array(tagSeed, { minLength: 1, maxLength: 12 }),
    items: fc.array(itemSeed, { minLength: 1, maxLength: 5 }),
    lists: fc.uniqueArray(
      fc.record({ id: fc.uuid(), name, addAt: fc.constantFrom("first", "last"), items: picks }),
      { maxLength: 2, selector: ({ id }) => id },
    ),
    searches: fc.array(fc.record({ name, q: text }), { maxLength: 2 }),
  })
  .map((seeds) => {
    const tags = tagsOf(seeds.tags);
    const items = itemsOf(seeds.items, tags.length);
    const lists = seeds.lists.map((list) => ({ ...list, items: among(list.items, items.length) }));
    return { tags, items, lists, searches: seeds.searches, warnings: [], leftOut: [] };
  });
