import { present } from "./collections";
import type { ItemFilter } from "./commands";
import { ITEM_SORTS, type ItemSort } from "./items/card";
import type { SearchRow } from "./rows";
import { parseIfValid } from "./search/parse";
import { allOf, wantedTexts } from "./search/query";

export const TIDY_TABS = ["twins", "nesting", "duplicates", "untagged", "unused"] as const;
export type TidyTab = (typeof TIDY_TABS)[number];

/** What the workspace shows. It lives in the URL, so that Back, reload and links work. */
export interface Where {
  tag?: string;
  list?: string;
  q?: string;
  sort?: ItemSort;
  /** Only the items tagged directly. */
  direct?: true;
  map?: true;
  tidy?: TidyTab;
  /** Archived items too. */
  archived?: true;
  /** Words do not match through tags, as in a search that a script or an earlier release has saved. */
  words?: true;
}

export function whereOf(params: Pick<URLSearchParams, "get" | "has">): Where {
  const text = (name: string): string | undefined => params.get(name) || undefined;
  return {
    tag: text("tag"),
    list: text("list"),
    q: text("q"),
    sort: ITEM_SORTS.find((sort) => sort === params.get("sort")),
    direct: params.has("direct") || undefined,
    map: params.has("map") || undefined,
    tidy: TIDY_TABS.find((tab) => tab === params.get("tidy")),
    archived: params.has("archived") || undefined,
    words: params.has("words") || undefined,
  };
}

export const filterOf = ({ tag, list, q, direct, archived, words }: Where): ItemFilter => ({
  ...{ tag, list, q },
  direct: tag ? direct : undefined,
  match: q && !words ? "broad" : undefined,
  hideArchived: archived ? undefined : true,
});

/** The words and phrases that are being looked for. */
export const searchedTexts = ({ q = "" }: Where): string[] =>
  wantedTexts(parseIfValid(q) ?? allOf([])).map(({ text }) => text);

/** The orders that make sense here, the usual one first. */
export const sortsOf = (where: Where): ItemSort[] => [
  ...(where.list ? (["list"] as const) : []),
  ...(searchedTexts(where).length > 0 ? (["relevance"] as const) : []),
  ...(["newest", "oldest", "title"] as const),
];

export const sortOf = (where: Where): ItemSort =>
  sortsOf(where).find((sort) => sort === where.sort) ?? present(sortsOf(where)[0]);

export const whereOfSearch = ({ q, match }: Pick<SearchRow, "q" | "match">): Where => ({
  q,
  words: match === "words" || undefined,
});

export const listingOf = (where: Where): ItemFilter & { sort: ItemSort } => ({
  ...filterOf(where),
  sort: sortOf(where),
});
