"use client";

import { createContext, use, useEffect, useState, useSyncExternalStore, type ReactNode } from "react";
import { useSyncExternalStoreWithSelector } from "use-sync-external-store/with-selector";
import { actAs } from "@/lib/client/http";
import type { StoreState } from "@/lib/client/store";
import type { View } from "@/lib/client/view";
import { present } from "@/lib/model/collections";
import { treeKey } from "@/lib/model/first-render";
import type { Tree } from "@/lib/model/tags/tree";
import { Sync, type Submit, type Target } from "./sync";

const Context = createContext<Sync | null>(null);

/** One for each tree, for as long as the document lives. React may render a provider several times before it mounts. */
const open = new Map<string, Sync>();

function syncFor(target: Target, submit: Submit): Sync {
  if (typeof window === "undefined") return new Sync(target, submit);
  actAs(target.userId);
  const key = treeKey(target.userId, target.ontologyId);
  let sync = open.get(key);
  if (!sync) {
    open.set(key, (sync = new Sync(target, submit)));
    sync.prefetch().catch(() => {});
  }
  return sync;
}

/** Loads a tree and keeps it live. Children render at once; those that need the tree go inside `WithTree`. */
export function SyncProvider({
  userId,
  ontologyId,
  submit,
  children,
}: Target & { submit: Submit; children: ReactNode }): ReactNode {
  const [sync] = useState(() => syncFor({ userId, ontologyId }, submit));
  useEffect(() => {
    const stop = sync.load().then(() => sync.start());
    return () => void stop.then((then) => then());
  }, [sync]);
  return <Context value={sync}>{children}</Context>;
}

export const useSync = (): Sync => present(use(Context));

/** Something about the link to the server. */
export function useLink<T>(select: (sync: Sync) => T): T {
  const sync = useSync();
  const read = (): T => select(sync);
  return useSyncExternalStore(sync.onConnectionChange, read, read);
}

/** `select` must return something that the state holds, not something new. */
export function useStore<T>(select: (state: StoreState) => T): T {
  const { store } = useSync();
  const read = (): T => select(store.state);
  return useSyncExternalStore(store.subscribe, read, read);
}

/** Something worked out from the state. The component renders again only when that is no longer the same. */
export function useDerived<T>(derive: (state: StoreState) => T, same: (a: T, b: T) => boolean): T {
  const { store } = useSync();
  const read = (): StoreState => store.state;
  return useSyncExternalStoreWithSelector(store.subscribe, read, read, derive, same);
}

export const useView = <K extends keyof View>(part: K): View[K] => useStore((state) => state.view[part]);

export const useIsComplete = (): boolean => useStore((state) => state.complete);
export const useTree = (): Tree => useView("tree");

export const useRevision = (): number => useStore((state) => state.mark.revision);
