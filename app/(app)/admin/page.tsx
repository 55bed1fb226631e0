import type { ReactNode } from "react";
import { AdminPanel } from "@/components/accounts/admin-panel";
import { admitsProviderUsers, signUpState } from "@/lib/accounts/sign-up";
import { listUsers } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { oidcProvider } from "@/lib/http/oidc";
import { pageAdmin } from "@/lib/http/page";
import { editUser, makeLink, openProviderSignUp, openSignUp, removeUser } from "./actions";

export default async function AdminPage(): Promise<ReactNode> {
  await pageAdmin("/admin");
  const [users, state] = await Promise.all([listUsers(appDb()), signUpState(appDb())]);
  const provider = oidcProvider();
  return (
    <AdminPanel
      provider={provider && { name: provider.name, admitted: await admitsProviderUsers(appDb()) }}
      users={users}
      signUpOpen={state === "open"}
      actions={{ openSignUp, openProviderSignUp, makeLink, editUser, removeUser }}
    />
  );
}
