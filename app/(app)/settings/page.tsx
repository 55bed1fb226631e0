import { headers } from "next/headers";
import type { ReactNode } from "react";
import { BookmarkletCard } from "@/components/accounts/bookmarklet";
import { ConnectApp } from "@/components/accounts/connect-app";
import { LinksCard } from "@/components/accounts/fetching";
import { Sessions } from "@/components/accounts/sessions";
import { DataCard, PasswordCard } from "@/components/accounts/settings-cards";
import { SignOnCard } from "@/components/accounts/sign-on-card";
import { Tokens } from "@/components/accounts/tokens";
import { PageFrame } from "@/components/layout/page-frame";
import { issuersOf } from "@/lib/server/accounts/identities";
import { listSessions } from "@/lib/server/accounts/sessions";
import { listTokens } from "@/lib/server/accounts/tokens";
import { appDb } from "@/lib/server/db/connection";
import { currentSessionId } from "@/lib/server/http/cookies";
import { publicOrigin } from "@/lib/server/http/network";
import { oidcProvider } from "@/lib/server/http/oidc";
import { pageUser, queryOf, type WithQuery } from "@/lib/server/http/page";
import { isFetchingOn } from "@/lib/server/jobs/queue";
import {
  addToken,
  beginLinking,
  changePassword,
  deleteAccount,
  removeLink,
  removeSession,
  removeToken,
} from "./actions";

export default async function SettingsPage(props: WithQuery): Promise<ReactNode> {
  const user = await pageUser("/settings");
  const hasPassword = user.passwordHash !== null;
  const provider = oidcProvider();
  return (
    <PageFrame title="Settings" intro={`Signed in as ${user.email}`}>
      <BookmarkletCard />
      <LinksCard on={await isFetchingOn(appDb())} />
      <ConnectApp address={`${publicOrigin(await headers())}/linkding`} create={addToken} />
      <Tokens tokens={await listTokens(appDb(), user.id)} create={addToken} revoke={removeToken} />
      <PasswordCard hasPassword={hasPassword} action={changePassword} />
      {provider && (
        <SignOnCard
          provider={provider.name}
          issuers={await issuersOf(appDb(), user.id)}
          failure={(await queryOf(props)).error}
          {...{ hasPassword, beginLinking, removeLink }}
        />
      )}
      <Sessions
        sessions={await listSessions(appDb(), user.id)}
        current={await currentSessionId()}
        end={removeSession}
      />
      <DataCard hasPassword={hasPassword} action={deleteAccount} />
    </PageFrame>
  );
}
