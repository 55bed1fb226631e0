import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { withParams } from "@/lib/client/http";
import { whereOf, type Where } from "@/lib/model/where";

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
