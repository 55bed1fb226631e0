import type { ReactNode } from "react";
import { AdminPanel } from "@/components/accounts/admin-panel";
import { signUpState } from "@/lib/accounts/sign-up";
import { listUsers } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { pageAdmin } from "@/lib/http/page";
import { editUser, makeLink, openSignUp, removeUser } from "./actions";

export default async function AdminPage(): Promise<ReactNode> {
  await pageAdmin("/admin");
  const [users, state] = await Promise.all([listUsers(appDb()), signUpState(appDb())]);
  return (
    <AdminPanel
      users={users}
      signUpOpen={state === "open"}
      actions={{ openSignUp, makeLink, editUser, removeUser }}
    />
  );
}
