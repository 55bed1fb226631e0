"use client";

import { CircleUser, LibraryBig, LogOut, Settings, Users } from "lucide-react";
import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use } from "react";
import { IconButton } from "@/components/ui/button";
import type { Action, MenuEntry } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { present } from "@/lib/collections";

interface Account {
  email: string;
  isAdmin: boolean;
}

const Context = createContext<Account | null>(null);

export const AccountProvider = ({ children, ...account }: Account & { children: ReactNode }): ReactNode => (
  <Context value={account}>{children}</Context>
);

export const useAccount = (): Account => present(use(Context));

export async function signOut(): Promise<void> {
  await (await import("next-auth/react")).signOut({ redirect: false });
  location.assign("/sign-in");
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
