"use client";

import { usePathname } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { Capture } from "@/components/items/capture";
import type { Account } from "@/components/layout/account";
import { AuthFrame } from "@/components/layout/auth-frame";
import { SignedIn } from "@/components/sync/signed-in";
import type { Submit } from "@/components/sync/sync";
import { WithTree } from "@/components/sync/with-tree";
import { buttonStyle } from "@/components/ui/button";
import { ACCOUNT_KEY, readKept } from "@/lib/client/tree-cache";
import { Workspace } from "./workspace";

/** Opens the app from what the browser has kept, at whatever address was asked for. */
export function OfflineApp({ submit }: { submit: Submit }): ReactNode {
  const [account, setAccount] = useState<Account | null>();
  useEffect(() => void readKept<Account>(ACCOUNT_KEY).then((kept) => setAccount(kept ?? null)), []);
  const path = usePathname();
  if (account === undefined) return null;
  if (account && (path === "/" || path === "/capture")) {
    return (
      <SignedIn account={account} submit={submit}>
        <WithTree>{path === "/" ? <Workspace /> : <Capture />}</WithTree>
      </SignedIn>
    );
  }
  return (
    <AuthFrame
      title="This page needs a connection"
      intro={
        account
          ? "Tagtree cannot be reached. Your tags and recent items are here meanwhile."
          : "Tagtree cannot be reached, and nobody is signed in here."
      }
    >
      <a href="/" className={buttonStyle("primary")}>
        {account ? "Go to your tags" : "Try again"}
      </a>
    </AuthFrame>
  );
}
