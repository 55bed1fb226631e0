import { ITEM_ROLES, type Role, TAG_ROLES } from "@/lib/model/files/columns";
import { wordsOf } from "@/lib/model/search/words";
import { languageName } from "@/lib/model/tags/languages";
import { cleanLanguage } from "@/lib/model/tags/vocabulary";

// What a heading says of its column, before anything is known of the table or of the column's values.

/** The headings that each role goes by, as `headingKey` gives them, the likeliest first. */
const HEADINGS: Partial<Record<Role, string>> = {
  id: "id uniqueid tagid categoryid termid conceptid nodeid identifier key uid uuid guid",
  code: "code notation",
  parent:
    "parentid parent parentcode parentkey parentuniqueid parentcategoryid parenttagid parentname parenttag parentcategory broader pid subtypeof subclassof superclass isa childof",
  name: "name tagname categoryname label preflabel preferredlabel term keyword tag category",
  path: "path fullpath tagpath categorypath fullname breadcrumb hierarchy",
  level: "level depth lvl indent tier niveau ebene nivel livello",
  description: "description definition desc",
  synonyms: "synonyms synonym aliases alias altlabel altlabels alternativelabels usedfor",
  hiddenSynonyms: "hiddensynonyms hiddenlabel hiddenlabels",
  related: "related relatedterms seealso",
  language: "language lang",
  example: "example examples",
  title: "title",
  url: "url href link uri address",
  tags: "tags labels keywords",
  folder: "folder collection",
  body: "body note notes text extended comment comments excerpt selection abstract summary highlights highlight annotations annotation",
  created:
    "created createdat timeadded dateadded added addedat addedon adddate savedat saved timestamp time date",
  updated: "updated updatedat modified lastmodified datemodified",
  status: "status state",
  unread: "unread toread isunread readlater",
  read: "read isread",
  archived: "archived isarchived archive",
  starred: "starred isstarred favorite favourite favorited favourited isfavorite fave fav isfav liked",
};

const EXACT = new Map<string, { role: Role; rank: number }>([
  ...Object.keys({ ...TAG_ROLES, ...ITEM_ROLES }).map(
    (role) => [role.toLowerCase(), { role: role as Role, rank: 0 }] as const,
  ),
  ...Object.entries(HEADINGS).flatMap(([role, keys]) =>
    keys.split(" ").map((key, rank) => [key, { role: role as Role, rank }] as const),
  ),
]);

/** Any other heading goes by its words, mostly by the last: `2022 NAICS US Title`. The first rule that fits counts. */
const BY_WORDS: [Role, RegExp][] = [
  ["parent", / (parent|broader|superclass|supertype|ubergeordnet\w*|padre)( \w+)?$/],
  ["level", / (level|depth|niveau|ebene)$/],
  ["created", / (created|added|saved|creation|erstellt)( \w+)?$|^ (datum|fecha)$/],
  ["updated", / (updated|modified|changed)( \w+)?$/],
  ["synonyms", / (synonyms?|synonyme|(alt|alternative|alternate) (labels?|names?))$/],
  ["code", /(code|kode|codigo|codice)s?$| (notation|class number|classification|schlussel)$|^ code /],
  ["id", / (id|uri|iri|key|identifier)$/],
  ["url", /(?<!(image|icon|cover|thumbnail|preview|archive|avatar)) (url|link|href|adresse)$/],
  ["title", / (title|titel|titre|titulo|titolo)$/],
  [
    "name",
    / (name|label|term|caption|heading|nom|nombre|nome|naam|bezeichnung|libelle|intitule|denominacion|descriptor)$/,
  ],
  ["description", / (description|definition|desc|beschreibung|descripcion|descrizione)$/],
  ["tags", / (tags|keywords|labels|categories|schlagworter|etiquettes|etiquetas)$/],
  ["scopeNote", / (includes?|excludes?|inclusions|exclusions)$/],
  ["body", / (notes?|excerpt|summary|abstract|highlights|annotations|comments?|notizen)$|^ content text$/],
];

export interface Meaning {
  role: Role;
  /** Lower is likelier. From `BY_WORDS_RANK` on, the heading is no known one. */
  rank: number;
  language: string | null;
}

export const BY_WORDS_RANK = 100;

/** The languages that a heading may name with no brackets or @ around them. */
const LANGUAGES =
  "en fr de es it pt nl sv fi da nb pl cs ru uk zh ja ko ar tr el hu ro bg hr sk sl et lv lt ca eu".split(
    " ",
  );
const BY_NAME = new Map(LANGUAGES.map((code) => [languageName(code).toLowerCase(), code]));

function withoutLanguage(heading: string): [string, string | null] {
  const marked = /@([a-z]{1,8}(?:-[a-z\d]{1,8}){0,6})$|\s*[([]([a-z]{2}(?:[-_][a-z]{2,4}){0,2})[)\]]$/i.exec(
    heading,
  );
  if (marked && !/^id$/i.test(marked[2] ?? ""))
    return [heading.slice(0, marked.index), cleanLanguage(marked[1] ?? marked[2] ?? "")];
  for (const pattern of [
    /[\s_.:-]+\(?([a-z]{2}(?:[-_][a-z]{2})?|[a-z]{5,})\)?$/i,
    /^([a-z]{2}|[a-z]{5,})[\s_.:-]+/i,
  ]) {
    const word = pattern.exec(heading)?.[1]?.toLowerCase() ?? "";
    const language =
      BY_NAME.get(word) ??
      (/^..(\W|_|$)/.test(word) && LANGUAGES.includes(word.slice(0, 2)) ? word : undefined);
    if (language) return [heading.replace(pattern, ""), cleanLanguage(language)];
  }
  return [heading, null];
}

export const headingKey = (heading: string): string =>
  heading
    .toLowerCase()
    .normalize("NFKC")
    .replace(/[\s_.()*-]|[:#]$|^#/g, "");

export function meaningOf(heading: string): Meaning | undefined {
  if (heading.length > 80) return undefined;
  const plain = EXACT.get(headingKey(heading));
  if (plain) return { ...plain, language: null };
  const [rest, language] = withoutLanguage(heading);
  const exact = EXACT.get(headingKey(rest));
  if (exact) return { ...exact, language };
  const words = wordsOf(
    rest
      .replace(/\(.*\)/, "")
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .replace(/[^\p{L}\p{N}]+/gu, " "),
  );
  const [role] = (words.split(" ").length <= 7 && BY_WORDS.find(([, pattern]) => pattern.test(words))) || [];
  return role && { role, rank: BY_WORDS_RANK, language };
}

/** `Tier 1, Tier 2`, with any word that is not another column's, or `Category, Subcategory`, but not `Title, Subtitle`. */
export function tiersOf(headings: readonly string[]): number[] {
  const keys = headings.map(headingKey);
  const positions = new Map(keys.map((key, index) => [key, index]));
  const run = (keyAt: (level: number) => string): number[] => {
    const found: number[] = [];
    for (let at = positions.get(keyAt(0)); at !== undefined; at = positions.get(keyAt(found.length)))
      found.push(at);
    return found;
  };
  const runs = keys.flatMap((key) => {
    const [, stem, first, ending = ""] = /^(\p{L}+)([01])(\D*)$/u.exec(key) ?? [];
    if (
      key === "title" ||
      !key ||
      (stem && /^(synonym|alias|id|code|note|description|parent|column)/.test(stem))
    )
      return [];
    if (stem && !/^(name|)$/.test(ending) && !/(level|tier|^l|lvl)$/.test(stem)) return [];
    const tiers = stem
      ? run((level) => `${stem}${Number(first) + level}${ending}`)
      : run((level) => `${"sub".repeat(level)}${key}`);
    return tiers.length > 1 || ((stem === "level" || stem === "tier") && /^(name|)$/.test(ending))
      ? [{ tiers, isCode: /code|id/.test(ending) }]
      : [];
  });
  // Where a level has a column for its code and one for its name, the names make the tree.
  return (runs.find(({ isCode }) => !isCode) ?? runs[0])?.tiers ?? [];
}
