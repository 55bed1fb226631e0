import type { ItemFilter } from "./commands";
import { ITEM_SORTS, type ItemSort } from "./items/card";

/** What the workspace shows. It lives in the URL, so that Back, reload and links work. */
export interface Where {
  tag?: string;
  list?: string;
  q?: string;
  sort?: ItemSort;
  /** Only the items tagged directly. */
  direct?: true;
  map?: true;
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
  };
}

export const filterOf = ({ tag, list, q, direct }: Where): ItemFilter => ({
  tag,
  list,
  q,
  direct: tag ? direct : undefined,
});

export const sortOf = ({ list, sort }: Where): ItemSort =>
  sort && (list || sort !== "list") ? sort : list ? "list" : "newest";

export const listingOf = (where: Where): ItemFilter & { sort: ItemSort } => ({
  ...filterOf(where),
  sort: sortOf(where),
});
