"use client";

import { QueryClient, QueryClientProvider, useQueryClient, type Query } from "@tanstack/react-query";
import { useEffect, useState, type ReactNode } from "react";
import { isPassing } from "@/lib/client/http";
import { listingOf, type Where } from "@/lib/model/where";
import { useSync } from "./provider";

/** The first part of the key of every read that a change to the tree can outdate. */
export const OF_TREE = "tree";

export const itemsKey = (where: Where): unknown[] => [OF_TREE, "items", listingOf(where)];

/** A burst of changes costs one refetch. */
const PAUSE_MS = 120;

const RETRY_MS = 3000;

/** How soon a read that has failed is tried again, if it is. */
export const retryAfter = ({ state }: { state: { error: unknown } }): number | false =>
  state.error && isPassing(state.error) ? RETRY_MS : false;

export function Queries({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: {
            retry: (failures, error) => isPassing(error) && failures < 2,
            refetchInterval: retryAfter,
          },
        },
      }),
  );
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

/** Reads again what a change has outdated. Each read waits for its last, so a slow one never piles up on the server. */
export function useRefetchOnChange(): void {
  const sync = useSync();
  const client = useQueryClient();
  useEffect(() => {
    const refreshing = new Set<Query>();
    const version = (): string => `${sync.store.state.mark.id} ${sync.fetches}`;
    async function refresh(query: Query): Promise<void> {
      refreshing.add(query);
      for (let read; read !== version();) {
        await Promise.allSettled([query.promise, new Promise((resolve) => setTimeout(resolve, PAUSE_MS))]);
        read = version();
        await client.invalidateQueries({ queryKey: query.queryKey, exact: true });
      }
      refreshing.delete(query);
    }

    let seen = version();
    function refreshAll(): void {
      if (version() === seen) return;
      seen = version();
      for (const query of client.getQueryCache().findAll({ queryKey: [OF_TREE] }))
        if (!refreshing.has(query)) void refresh(query);
    }
    const stops = [sync.store.subscribe(refreshAll), sync.onConnectionChange(refreshAll)];
    return () => stops.forEach((stop) => stop());
  }, [sync, client]);
}
