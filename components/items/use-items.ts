import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import type { Where } from "@/components/sync/location";
import { useDerived, useSync, useStore } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { readPage } from "@/lib/client/http";
import type { Pending } from "@/lib/client/outbox";
import { withPending, type ShownCard } from "@/lib/client/pending-items";
import type { Applied } from "@/lib/client/store";
import { sameItems, unique } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { CardPage, ItemCard, ItemSort, Tally } from "@/lib/model/items/card";
import { isPlanned } from "@/lib/model/plan";

export const filterOf = ({ tag, list, q, direct }: Where): ItemFilter => ({
  tag,
  list,
  q,
  direct: tag ? direct : undefined,
});

export const sortOf = ({ list, sort }: Where): ItemSort =>
  sort && (list || sort !== "list") ? sort : list ? "list" : "newest";

export interface Items {
  /** Undefined until the first page has come. */
  cards: ShownCard[] | undefined;
  /** Whether these are still the last listing's cards. */
  outdated: boolean;
  offline: boolean;
  error: Error | null;
  loadMore: (() => void) | undefined;
}

const creates = ({ command }: Pending, { tag, list }: Where): boolean =>
  (command.type === "createTag" || command.type === "createList") && [tag, list].includes(command.id);

/** A tag or list that has yet to reach the server has nothing to ask about. */
const useIsOnServer = (where: Where): boolean =>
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

export function useItems(where: Where): Items {
  const { store } = useSync();
  // Only commands on items are watched, so that a drop in the tree does not render the items again.
  const commands = useDerived(
    ({ applied, pending }): (Pending | Applied)[] =>
      [...applied, ...pending].filter(({ command }) => !isPlanned(command)),
    sameItems,
  );
  const enabled = useIsOnServer(where);
  const params = { ...filterOf(where), sort: sortOf(where) };
  const { data, error, isPlaceholderData, isPaused, isFetching, hasNextPage, fetchNextPage } =
    useInfiniteQuery({
      queryKey: [OF_TREE, "items", params],
      queryFn: ({ pageParam, signal }) =>
        readPage<CardPage & { revision: number }>("/items", { ...params, cursor: pageParam }, signal),
      initialPageParam: null as string | null,
      getNextPageParam: (page) => page.next,
      placeholderData: keepPreviousData,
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

  const cards = useMemo(() => {
    if (!pages && expected) return undefined;
    const { tree, lists } = store.state.view;
    const sort = sortOf(where);
    const read = Math.min(...(pages ?? []).map((page) => page.revision));
    const belongs = ({ tagIds, listIds }: ShownCard): boolean =>
      !where.q &&
      (!where.list || listIds.includes(where.list)) &&
      (!where.tag || tagIds.includes(where.tag) || (!where.direct && tree.above(tagIds).has(where.tag)));
    const end =
      sort === "list"
        ? lists.find(({ id }) => id === where.list)?.addAt
        : sort === "oldest"
          ? "last"
          : "first";
    return withPending(
      unique(pages?.flatMap((page) => page.cards) ?? [], ({ id }) => id),
      commands.filter((made) => !("revision" in made) || made.revision > read),
      {
        listId: where.list,
        inListOrder: sort === "list",
        placeOfNew: (card) => (belongs(card) ? (end ?? null) : null),
      },
    );
  }, [pages, expected, where, store, commands]);

  return {
    cards,
    error: pages ? null : error,
    outdated: isPlaceholderData && pages !== undefined,
    offline: isPaused && !pages,
    loadMore: loaded === undefined ? undefined : () => setWanted({ where, pages: loaded + 1 }),
  };
}

/** The total and the facets cost more than a page, so they are asked for after it. */
export function useTally(where: Where, afterFirstPage: boolean): Tally | undefined {
  const filter = filterOf(where);
  const enabled = useIsOnServer(where) && afterFirstPage;
  return useQuery({
    queryKey: [OF_TREE, "tally", filter],
    queryFn: ({ signal }) => readPage<Tally>("/tally", filter, signal),
    enabled,
  }).data;
}

/** A card with all of its text, which a listing cuts short. */
export function useWholeCard(
  card: ShownCard | undefined,
  wanted: boolean,
): { card: ShownCard | undefined; error: Error | null } {
  const needed = wanted && card?.cut === true;
  const { data, error } = useQuery({
    queryKey: ["item", card?.id, card?.updatedAt],
    queryFn: ({ signal }) => readPage<ItemCard>(`/items/${card?.id}`, {}, signal),
    enabled: needed,
    networkMode: "always",
  });
  return { card: needed && data ? { ...card, body: data.body, cut: false } : card, error };
}

/** The item that has this address, if one has. */
export function useSavedAt(url: string): { data: ItemCard | null | undefined; isLoading: boolean } {
  return useQuery({
    queryKey: ["saved", url],
    queryFn: ({ signal }) => readPage<ItemCard | null>("/saved", { url }, signal),
    enabled: url !== "",
    retry: false,
    gcTime: 0,
  });
}
