import { headers } from "next/headers";
import Link from "next/link";
import type { ReactNode } from "react";
import { Door } from "@/components/accounts/door";
import { SignUpForm } from "@/components/accounts/door-forms";
import { findLink } from "@/lib/accounts/links";
import { signUpState } from "@/lib/accounts/sign-up";
import { appDb } from "@/lib/db/connection";
import { isLocal } from "@/lib/http/network";
import { queryOf, type WithQuery } from "@/lib/http/page";
import { createAccount } from "../actions";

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
      <Door
        title={link ? "This invitation has been used, or has expired" : "Sign-up is closed"}
        intro="Ask an admin of this server for an invitation."
        footer={footer}
      />
    );
  }
  return (
    <Door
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
    </Door>
  );
}
