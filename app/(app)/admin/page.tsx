import type { ReactNode } from "react";
import { AdminPanel } from "@/components/accounts/admin-panel";
import { admitsProviderUsers, signUpState } from "@/lib/server/accounts/sign-up";
import { listUsers } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { oidcProvider } from "@/lib/server/http/oidc";
import { pageAdmin } from "@/lib/server/http/page";
import { readBackupStatus } from "@/lib/server/operations/backup-status";
import { readFetching } from "@/lib/server/pages/network";
import { editFetching, editUser, makeLink, openProviderSignUp, openSignUp, removeUser } from "./actions";

export default async function AdminPage(): Promise<ReactNode> {
  await pageAdmin("/admin");
  const [users, state] = await Promise.all([listUsers(appDb()), signUpState(appDb())]);
  const provider = oidcProvider();
  return (
    <AdminPanel
      provider={provider && { name: provider.name, admitted: await admitsProviderUsers(appDb()) }}
      users={users}
      fetching={await readFetching(appDb())}
      backups={await readBackupStatus(appDb())}
      signUpOpen={state === "open"}
      actions={{ openSignUp, openProviderSignUp, editFetching, makeLink, editUser, removeUser }}
    />
  );
}
