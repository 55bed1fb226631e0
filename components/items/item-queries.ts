import { useQuery } from "@tanstack/react-query";
import { OF_TREE } from "@/components/sync/queries";
import { readPage, request } from "@/lib/client/http";
import type { ShownCard } from "@/lib/client/pending-items";
import { webUrl } from "@/lib/model/items/address";
import type { ItemCard, SavedAt, Tally } from "@/lib/model/items/card";
import { filterOf, type Where } from "@/lib/model/where";
import { useIsOnServer } from "./use-item-pages";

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

/** The item that has this address, or one very like it. */
export function useSavedAt(url: string): {
  data: SavedAt | null | undefined;
  isLoading: boolean;
  isFetched: boolean;
} {
  return useQuery({
    queryKey: ["saved", url],
    queryFn: ({ signal }) => readPage<SavedAt | null>("/saved", { url }, signal),
    enabled: url !== "",
    retry: false,
    gcTime: 0,
  });
}

/** What the server finds at an address. It answers at once with nothing, where fetching is off. */
export const usePreview = (url: string): { title: string | null; description: string | null } | undefined =>
  useQuery({
    queryKey: ["preview", url],
    queryFn: ({ signal }) =>
      request<{ title: string | null; description: string | null }>("/api/page/preview", {
        method: "POST",
        body: JSON.stringify({ url }),
        signal,
      }),
    enabled: webUrl(url) !== undefined,
    retry: false,
    refetchInterval: false,
    staleTime: Infinity,
    gcTime: 0,
  }).data;
