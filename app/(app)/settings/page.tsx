import type { ReactNode } from "react";
import { BookmarkletCard } from "@/components/accounts/bookmarklet";
import { DataCard, PasswordCard } from "@/components/accounts/settings-cards";
import { Tokens } from "@/components/accounts/tokens";
import { PageFrame } from "@/components/shell/page-frame";
import { listTokens } from "@/lib/accounts/tokens";
import { appDb } from "@/lib/db/connection";
import { pageUser } from "@/lib/http/page";
import { addToken, changePassword, deleteAccount, removeToken } from "./actions";

export default async function SettingsPage(): Promise<ReactNode> {
  const user = await pageUser("/settings");
  const hasPassword = user.passwordHash !== null;
  return (
    <PageFrame title="Settings" intro={`Signed in as ${user.email}`}>
      <BookmarkletCard />
      <Tokens tokens={await listTokens(appDb(), user.id)} create={addToken} revoke={removeToken} />
      <PasswordCard hasPassword={hasPassword} action={changePassword} />
      <DataCard hasPassword={hasPassword} action={deleteAccount} />
    </PageFrame>
  );
}
