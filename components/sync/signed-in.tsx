"use client";

import { useEffect, type ReactNode } from "react";
import { AccountProvider, type Account } from "@/components/layout/account";
import { Overlays } from "@/components/ui/overlays";
import { readPage } from "@/lib/client/http";
import { keep, keepAccount, recentKey } from "@/lib/client/tree-cache";
import type { ListingPage } from "@/lib/model/items/card";
import { SyncProvider, useIsComplete, useLink, useSync } from "./provider";
import { Queries } from "./queries";
import type { Submit } from "./sync";

/** Keeps what the app needs to open with no connection: its own files, whose it is, and their newest items. */
function KeepForOffline({ account }: { account: Account }): null {
  const { store } = useSync();
  const [online, complete] = [useLink((sync) => sync.connection === "online"), useIsComplete()];
  const { id, email, isAdmin } = account;

  useEffect(() => {
    if (!online || !complete) return;
    const self: Account = { id, email, isAdmin };
    void keepAccount(self);
    // Another build has another address, which is what replaces the worker.
    if (process.env.NODE_ENV === "production" && "serviceWorker" in navigator)
      navigator.serviceWorker
        .register(`/service-worker.js?build=${process.env.TAGTREE_BUILD_ID}`)
        .catch(() => {});

    const stop = new AbortController();
    const refresh = (): void =>
      void readPage<ListingPage>("/recent", {}, stop.signal).then(
        (page) => keep(recentKey(id), page),
        () => {},
      );
    let [{ mark, view }, timer] = [store.state, setTimeout(refresh)];
    const unsubscribe = store.subscribe(() => {
      if (store.state.mark === mark) return;
      clearTimeout(timer);
      // Arranging tags seldom alters an item, and should not cost a request a drop.
      timer = setTimeout(refresh, store.state.view.tree === view.tree ? 300 : 3000);
      ({ mark, view } = store.state);
    });
    return () => {
      stop.abort();
      clearTimeout(timer);
      unsubscribe();
    };
  }, [online, complete, store, id, email, isAdmin]);
  return null;
}

/** The tree lives here, so that pending commands go on being sent while the user is on another page. */
export const SignedIn = ({
  account,
  submit,
  children,
}: {
  account: Account;
  submit: Submit;
  children: ReactNode;
}): ReactNode => (
  <AccountProvider {...account}>
    <Queries>
      <SyncProvider userId={account.id} submit={submit}>
        <KeepForOffline account={account} />
        <Overlays>{children}</Overlays>
      </SyncProvider>
    </Queries>
  </AccountProvider>
);
