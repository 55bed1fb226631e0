"use client";

import { useQueryClient } from "@tanstack/react-query";
import { createContext, use, useEffect, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { Loading } from "@/components/ui/notices";
import { RememberedLooks } from "@/components/ui/remembered-looks";
import type { FirstRender } from "@/lib/model/first-render";
import { NotLoaded, whyNotLoaded } from "./not-loaded";
import { useIsComplete, useLink, useSync } from "./provider";
import { itemsKey } from "./queries";
import { ONTOLOGIES } from "./use-ontologies";

const Context = createContext<FirstRender | undefined>(undefined);

/** What the server has rendered this page with, unless the browser came to it from another. */
export const useFirstRender = (): FirstRender | undefined => use(Context);

/** Shows its children from what the server has sent, until the whole tree is there. */
export function WithTree({
  first,
  children,
}: {
  first?: FirstRender | undefined;
  children: ReactNode;
}): ReactNode {
  const { store } = useSync();
  const client = useQueryClient();
  useState(() => {
    if (!first) return;
    store.seed(first.snapshot);
    const seed = (key: unknown[], data: unknown): unknown =>
      client.getQueryData(key) ?? client.setQueryData(key, data);
    seed(ONTOLOGIES, { ontologies: first.ontologies });
    if (first.items) seed(itemsKey(first.items.where), { pages: [first.items.page], pageParams: [null] });
  });
  const [complete, error] = [useIsComplete(), useLink((sync) => sync.loadError)];

  const failure = first && error ? whyNotLoaded(error) : undefined;
  useEffect(() => {
    if (!failure) return;
    const id = toast.error(`Your tags could not be loaded. ${failure}`, { duration: Infinity });
    return () => void toast.dismiss(id);
  }, [failure]);

  if (first ?? complete) {
    return (
      <Context value={first}>
        <RememberedLooks value={first?.looks}>{children}</RememberedLooks>
      </Context>
    );
  }
  return (
    <main className="grid h-dvh place-items-center">
      <title>Tagtree</title>
      <h1 className="sr-only">Tagtree</h1>
      {error ? <NotLoaded what="Your tags" error={error} /> : <Loading>Loading your tags…</Loading>}
    </main>
  );
}
