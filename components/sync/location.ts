import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { withParams } from "@/lib/client/http";
import { ITEM_SORTS, type ItemSort } from "@/lib/model/items/card";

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

function whereOf(params: Pick<URLSearchParams, "get" | "has">): Where {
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

export function useWhere(): Where {
  const params = useSearchParams();
  return useMemo(() => whereOf(params), [params]);
}

export const currentWhere = (): Where => whereOf(new URLSearchParams(location.search));

/** Next follows the history API without asking the server, so going somewhere never reloads the tree. */
export function goTo(where: Where, how: "pushState" | "replaceState" = "pushState"): void {
  const url = withParams(location.pathname, { ...where });
  if (url !== location.pathname + location.search) history[how](null, "", url);
}

export const refine = (change: Where): void => goTo({ ...currentWhere(), ...change });

/** Keeps the way of looking, and drops the search. */
export function goToTag(tag: string | undefined): void {
  const { direct, map } = currentWhere();
  goTo({ tag, direct, map });
}
