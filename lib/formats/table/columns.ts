/** The headings that each column goes by, as `headingKey` gives them, the likeliest first. */
const HEADINGS = {
  id: "id uniqueid tagid categoryid termid conceptid nodeid identifier code key uid uuid",
  parent:
    "parentid parent parentcode parentkey parentuniqueid parentcategoryid parenttagid parentname parenttag parentcategory broader pid",
  name: "name tagname categoryname label preflabel term keyword tag category",
  path: "path fullpath tagpath categorypath fullname breadcrumb hierarchy",
  description: "description definition desc",
  synonyms: "synonyms synonym aliases alias altlabel altlabels",
  alsoUnder: "alsounder",
  sourceId: "sourceid",
  kind: "kind",
  title: "title",
  url: "url href link uri address",
  ref: "ref",
  tags: "tags labels keywords",
  folder: "folder collection",
  body: "body note notes text extended comment",
  excerpt: "excerpt selection",
  highlights: "highlights",
  created: "created createdat timeadded dateadded added adddate timestamp time date",
  updated: "updated updatedat modified lastmodified",
};

export type Column = keyof typeof HEADINGS;

export interface Columns {
  /** Where each known column stands. */
  at: Partial<Record<Column, number>>;
  /** Where the columns of a table with a column a level stand, from the top level down. */
  levels: number[];
}

const CANDIDATES = Object.entries(HEADINGS).map(
  ([column, keys]) => [column as Column, keys.split(" ")] as const,
);

export const headingKey = (heading: string): string =>
  heading
    .toLowerCase()
    .normalize("NFKC")
    .replace(/[\s_.()*-]|[:#]$|^#/g, "");

export function columnsOf(headings: readonly string[]): Columns {
  const keys = headings.map(headingKey);
  const at: Columns["at"] = {};
  for (const [column, candidates] of CANDIDATES) {
    const key = candidates.find((candidate) => keys.includes(candidate));
    if (key) at[column] = keys.indexOf(key);
  }
  return { at, levels: levelsOf(keys) };
}

/** `Tier 1, Tier 2`, with any word that is not another column's, or `Category, Subcategory`, but not `Title, Subtitle`. */
function levelsOf(keys: string[]): number[] {
  const positions = new Map(keys.map((key, index) => [key, index]));
  const run = (keyAt: (level: number) => string): number[] => {
    const found: number[] = [];
    for (let at = positions.get(keyAt(0)); at !== undefined; at = positions.get(keyAt(found.length)))
      found.push(at);
    return found;
  };
  for (const key of keys) {
    const [, stem, first, ending] = /^(\p{L}+)([01])(name|)$/u.exec(key) ?? [];
    if (key === "title") continue;
    if (stem && /^(synonym|alias|id|code|note|description|parent|column)/.test(stem)) continue;
    const levels = stem
      ? run((level) => `${stem}${Number(first) + level}${ending}`)
      : run((level) => `${"sub".repeat(level)}${key}`);
    if (levels.length > 1 || stem === "level" || stem === "tier") return levels;
  }
  return [];
}

/** What a table with these columns holds, if it is anything that can be read. */
export function formatOf({ at, levels }: Columns): "table" | "items" | undefined {
  const has = (...columns: Column[]): boolean => columns.some((column) => at[column] !== undefined);
  if (has("parent") && has("name", "title")) return "table";
  // A list of links may well have a category and a subcategory, or a tag 1 and a tag 2.
  if (levels.length > 0 && !(has("url") && has("title"))) return "table";
  if (has("url", "title")) return "items";
  return has("name", "path") ? "table" : undefined;
}
