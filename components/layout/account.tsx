"use client";

import { CircleUser, LibraryBig, LogOut, Settings, Users } from "lucide-react";
import { useRouter } from "next/navigation";
import { createContext, use, type ReactNode } from "react";
import { toast } from "sonner";
import { IconButton } from "@/components/ui/button";
import type { Action, MenuEntry } from "@/components/ui/menu";
import { messageOf } from "@/components/ui/message-of";
import { useOverlays } from "@/components/ui/overlays";
import { forgetKept } from "@/lib/client/tree-cache";
import { present } from "@/lib/model/collections";
import { Refusal, type Problem } from "@/lib/model/refusal";

export interface Account {
  id: string;
  email: string;
  isAdmin: boolean;
}

const Context = createContext<Account | null>(null);

export const AccountProvider = ({ children, ...account }: Account & { children: ReactNode }): ReactNode => (
  <Context value={account}>{children}</Context>
);

export const useAccount = (): Account => present(use(Context));

export async function signOut(): Promise<void> {
  try {
    const reply: Partial<Problem> & { url?: string } = await (
      await import("next-auth/react")
    ).signOut({ redirect: false });
    if (reply.code && !reply.otherAccount) throw Refusal.from(reply as Problem);
    if (!reply.otherAccount) await forgetKept();
    location.assign("/sign-in");
  } catch (error) {
    toast.error(`You are still signed in. ${messageOf(error)}`);
  }
}

export function useAccountActions(): Action[] {
  const { isAdmin } = useAccount();
  const router = useRouter();
  return [
    { label: "Ontologies", icon: LibraryBig, run: () => router.push("/ontologies") },
    { label: "Settings", icon: Settings, run: () => router.push("/settings") },
    ...(isAdmin ? [{ label: "Accounts", icon: Users, run: () => router.push("/admin") }] : []),
    { label: "Sign out", icon: LogOut, run: () => void signOut() },
  ];
}

export function AccountMenu({ more = [] }: { more?: MenuEntry[] }): ReactNode {
  const { email } = useAccount();
  const { showMenu } = useOverlays();
  const actions = useAccountActions();
  return (
    <IconButton
      icon={CircleUser}
      label="Account and more"
      aria-haspopup="menu"
      onClick={(event) => showMenu(event.currentTarget, "Account", [{ heading: email }, ...more, ...actions])}
    />
  );
}
