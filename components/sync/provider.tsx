"use client";

import { createContext, use, useEffect, useState, useSyncExternalStore, type ReactNode } from "react";
import { useSyncExternalStoreWithSelector } from "use-sync-external-store/with-selector";
import { Loading } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import type { StoreState } from "@/lib/client/store";
import type { View } from "@/lib/client/view";
import type { Snapshot } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import type { Tree } from "@/lib/model/tags/tree";
import { NotLoaded } from "./not-loaded";
import { Sync, type Submit, type Target } from "./sync";

const RETRY_MS = 2000;

const Context = createContext<{ sync?: Sync; error?: unknown }>({});

/** Loads a tree and keeps it live. Children render at once; those that need the tree go inside `WhenLoaded`. */
export function SyncProvider({
  userId,
  ontologyId,
  submit,
  children,
}: Target & { submit: Submit; children: ReactNode }): ReactNode {
  const [state, setState] = useState<{ sync?: Sync; error?: unknown }>({});
  // Each render on the server makes a new reference to the same action.
  const [send] = useState(() => submit);

  useEffect(() => {
    let stop = (): void => {};
    let wanted = true;
    async function load(): Promise<void> {
      try {
        const snapshot = await readPage<Snapshot>("/snapshot", { ontology: ontologyId });
        if (!wanted) return;
        const sync = new Sync({ userId, ontologyId }, snapshot, send);
        stop = sync.start();
        setState({ sync });
      } catch (error) {
        setState({ error });
        setTimeout(() => wanted && void load(), RETRY_MS);
      }
    }
    void load();
    return () => {
      wanted = false;
      stop();
    };
  }, [userId, ontologyId, send]);

  return <Context value={state}>{children}</Context>;
}

export function WhenLoaded({ children }: { children: ReactNode }): ReactNode {
  const { sync, error } = use(Context);
  if (sync) return children;
  return (
    <main className="grid h-dvh place-items-center">
      <title>Tagtree</title>
      <h1 className="sr-only">Tagtree</h1>
      {error ? <NotLoaded what="Your tags" error={error} /> : <Loading>Loading your tags…</Loading>}
    </main>
  );
}

export const useSync = (): Sync => present(use(Context).sync);

/** `select` must return something that the state holds, not something new. */
export function useStore<T>(select: (state: StoreState) => T): T {
  const { store } = useSync();
  return useSyncExternalStore(store.subscribe, () => select(store.state));
}

/** Something worked out from the state. The component renders again only when that is no longer the same. */
export function useDerived<T>(derive: (state: StoreState) => T, same: (a: T, b: T) => boolean): T {
  const { store } = useSync();
  return useSyncExternalStoreWithSelector(store.subscribe, () => store.state, null, derive, same);
}

export const useView = <K extends keyof View>(part: K): View[K] => useStore((state) => state.view[part]);

export const useTree = (): Tree => useView("tree");

export const useRevision = (): number => useStore((state) => state.mark.revision);
