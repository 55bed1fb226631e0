import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { SignInForm } from "@/components/accounts/auth-forms";
import { AuthFrame } from "@/components/layout/auth-frame";
import { signUpState } from "@/lib/server/accounts/sign-up";
import { appDb } from "@/lib/server/db/connection";
import { oidcProvider } from "@/lib/server/http/oidc";
import { queryOf, type WithQuery } from "@/lib/server/http/page";

export default async function SignInPage(props: WithQuery): Promise<ReactNode> {
  const { next = "/", error } = await queryOf(props);
  const state = await signUpState(appDb());
  if (state === "first") redirect("/sign-up");
  const footer = (
    <>
      New here?{" "}
      <Link href="/sign-up" className="link">
        Create an account
      </Link>
    </>
  );
  // Only a path of this site: `//host` and `/\host` lead elsewhere, also with white space inside.
  const destination = /^\/(?![/\\])\S*$/.test(next) ? next : "/";
  return (
    <AuthFrame
      title="Sign in"
      footer={state === "open" ? footer : "An admin can invite you, or reset your password."}
    >
      <SignInForm next={destination} provider={oidcProvider()?.name} failure={error} />
    </AuthFrame>
  );
}
