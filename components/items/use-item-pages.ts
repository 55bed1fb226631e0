import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useStore, useSync } from "@/components/sync/provider";
import { itemsKey } from "@/components/sync/queries";
import { readPage } from "@/lib/client/http";
import type { Pending } from "@/lib/client/outbox";
import type { ListingPage } from "@/lib/model/items/card";
import { listingOf, type Where } from "@/lib/model/where";

export interface ItemPages {
  /** Undefined until the first has come, and empty where none is to be waited for. */
  pages: ListingPage[] | undefined;
  /** Whether these are still the last listing's. */
  outdated: boolean;
  offline: boolean;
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
  const expected = !useIsJustMade(where) && !isPaused;
  const pages = enabled && (expected || !isPlaceholderData) ? data?.pages : undefined;

  // Kept as a wish, since a refetch after a change would swallow or cancel the request itself.
  const [wanted, setWanted] = useState({ where, pages: 1 });
  const loaded = hasNextPage && !isPlaceholderData ? pages?.length : undefined;
  const lacking = wanted.where === where && loaded !== undefined && loaded < wanted.pages;
  useEffect(() => {
    if (lacking && !isFetching && !error) void fetchNextPage({ cancelRefetch: false });
  }, [lacking, isFetching, error, fetchNextPage]);

  return {
    pages: pages ?? (expected ? undefined : NO_PAGES),
    error: pages ? null : error,
    outdated: isPlaceholderData && pages !== undefined,
    offline: isPaused && !pages,
    loadMore: loaded === undefined ? undefined : () => setWanted({ where, pages: loaded + 1 }),
  };
}
