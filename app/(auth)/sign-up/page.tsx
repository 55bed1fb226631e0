import { headers } from "next/headers";
import Link from "next/link";
import type { ReactNode } from "react";
import { createAccount } from "@/app/(auth)/actions";
import { SignUpForm } from "@/components/accounts/auth-forms";
import { AuthFrame } from "@/components/layout/auth-frame";
import { findLink } from "@/lib/server/accounts/links";
import { signUpState } from "@/lib/server/accounts/sign-up";
import { appDb } from "@/lib/server/db/connection";
import { isLocal } from "@/lib/server/http/network";
import { queryOf, type WithQuery } from "@/lib/server/http/page";

export default async function SignUpPage(props: WithQuery): Promise<ReactNode> {
  const { link } = await queryOf(props);
  const state = await signUpState(appDb());
  const invited = link !== undefined && (await findLink(appDb(), link))?.userId === null;
  const first = state === "first";
  const footer = !first && (
    <>
      Have an account?{" "}
      <Link href="/sign-in" className="link">
        Sign in
      </Link>
    </>
  );
  if (state === "closed" && !invited) {
    return (
      <AuthFrame
        title={link ? "This invitation has been used, or has expired" : "Sign-up is closed"}
        intro="Ask an admin of this server for an invitation."
        footer={footer}
      />
    );
  }
  return (
    <AuthFrame
      title={first ? "Welcome to Tagtree" : "Create your account"}
      intro={first ? "Create the first account. It will be this server's admin." : undefined}
      footer={footer}
    >
      <SignUpForm
        first={first}
        needsCode={!isLocal(await headers())}
        invitation={invited ? link : undefined}
        action={createAccount}
      />
    </AuthFrame>
  );
}
