import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import { useLink, useStore, useSync } from "@/components/sync/provider";
import { itemsKey } from "@/components/sync/queries";
import { isPassing, readPage } from "@/lib/client/http";
import type { Pending } from "@/lib/client/outbox";
import { belongs } from "@/lib/client/pending-items";
import { readKept, recentKey } from "@/lib/client/tree-cache";
import type { ListingPage } from "@/lib/model/items/card";
import { Refusal } from "@/lib/model/refusal";
import { listingOf, type Where } from "@/lib/model/where";

export interface ItemPages {
  /** Undefined until the first has come, and empty where none is to be waited for. */
  pages: ListingPage[] | undefined;
  /** Whether these are still the last listing's. */
  outdated: boolean;
  /** Whether these are only the recent items that the browser has kept. */
  offline: boolean;
  didYouMean: string | undefined;
  error: Error | null;
  loadMore: (() => void) | undefined;
}

const NO_PAGES: ListingPage[] = [];

const creates = ({ command }: Pending, { tag, list }: Where): boolean =>
  (command.type === "createTag" || command.type === "createList") && [tag, list].includes(command.id);

/** A tag or list that has yet to reach the server has nothing to ask about. */
export const useIsOnServer = (where: Where): boolean =>
  useStore(({ pending }) => !pending.some((made) => creates(made, where)));

/** One that was made here a moment ago is known to be empty, also while that is being confirmed. */
function useIsJustMade(where: Where): boolean {
  const isFresh = useStore(({ applied, pending }) =>
    [...applied.slice(-1), ...pending].some((made) => creates(made, where)),
  );
  const [justMade, setJustMade] = useState<Where>();
  if (isFresh && justMade !== where) setJustMade(where);
  return justMade === where;
}

/** Those of the items that the browser has kept which are in a listing. */
function useRecent(where: Where, enabled: boolean): ListingPage[] | undefined {
  const { store, target } = useSync();
  const { data } = useQuery({
    queryKey: ["recent", enabled],
    queryFn: async () => (await readKept<ListingPage>(recentKey(target.userId))) ?? null,
    networkMode: "always",
    gcTime: 0,
    enabled,
  });
  return useMemo(
    () =>
      data
        ? [
            {
              ...data,
              next: null,
              cards: data.cards.filter((card) => belongs(card, where, store.state.view)),
            },
          ]
        : undefined,
    [data, where, store],
  );
}

/** The server's side of a listing: as many pages as have been asked for. */
export function useItemPages(where: Where): ItemPages {
  const enabled = useIsOnServer(where);
  const { store } = useSync();
  const params = listingOf(where);
  const { data, error, isPlaceholderData, isPaused, isFetching, hasNextPage, fetchNextPage } =
    useInfiniteQuery({
      queryKey: itemsKey(where),

      queryFn: ({ pageParam, signal }) =>
        readPage<ListingPage>("/items", { ...params, cursor: pageParam }, signal),
      initialPageParam: null as string | null,
      getNextPageParam: (page) => page.next,
      placeholderData: keepPreviousData,
      // The first page may have come with the HTML.
      refetchOnMount: ({ state }) => state.data?.pages[0]?.revision !== store.state.mark.revision,
      enabled,
    });
  const unreachable = useLink((sync) => sync.connection === "offline") || isPaused;
  const expected = !useIsJustMade(where) && !unreachable;
  // A listing that is refused now, as when its tag has been deleted, must not go on showing what it held.
  const refused =
    error !== null && !isPassing(error) && !(error instanceof Refusal && error.code === "unauthorized");
  const pages = enabled && !refused && (expected || !isPlaceholderData) ? data?.pages : undefined;
  const offline = unreachable && !pages;
  const recent = useRecent(where, offline);

  // Kept as a wish, since a refetch after a change would swallow or cancel the request itself.
  const [wanted, setWanted] = useState({ where, pages: 1 });
  const loaded = hasNextPage && !isPlaceholderData ? pages?.length : undefined;
  const lacking = wanted.where === where && loaded !== undefined && loaded < wanted.pages;
  useEffect(() => {
    if (lacking && !isFetching && !error) void fetchNextPage({ cancelRefetch: false });
  }, [lacking, isFetching, error, fetchNextPage]);

  return {
    pages: pages ?? (expected ? undefined : (recent ?? NO_PAGES)),
    error: pages || offline ? null : error,
    didYouMean: isPlaceholderData ? undefined : pages?.[0]?.didYouMean,
    outdated: isPlaceholderData && pages !== undefined,
    offline,
    loadMore: loaded === undefined ? undefined : () => setWanted({ where, pages: loaded + 1 }),
  };
}
