"use client";

import { QueryClient, QueryClientProvider, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { Refusal } from "@/lib/refusal";
import { useSession } from "./provider";

/** The first part of the key of every read that a change to the tree can outdate. */
export const OF_TREE = "tree";

/** A burst of changes costs one refetch. */
const SETTLE_MS = 120;

const isPassing = (error: unknown): boolean => !(error instanceof Refusal) || error.code === "busy";

export function Queries({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: {
            retry: (failures, error) => isPassing(error) && failures < 2,
            refetchInterval: ({ state }) => (state.error && isPassing(state.error) ? 3000 : false),
          },
        },
      }),
  );
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

export function useRefetchOnChange(): void {
  const { store } = useSession();
  const client = useQueryClient();
  useEffect(() => {
    let { mark } = store.state;
    let timer: number | undefined;
    async function refetch(): Promise<void> {
      timer = undefined;
      // A first load that is under way would otherwise be left to finish with what it read before the change.
      await client.cancelQueries({ queryKey: [OF_TREE], predicate: ({ state }) => !state.data });
      await client.invalidateQueries({ queryKey: [OF_TREE] });
    }
    const unsubscribe = store.subscribe(() => {
      if (store.state.mark === mark) return;
      mark = store.state.mark;
      timer ??= window.setTimeout(() => void refetch(), SETTLE_MS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [store, client]);
}
