import Link from "next/link";
import type { ReactNode } from "react";
import { redeemResetLink } from "@/app/(auth)/actions";
import { ResetForm } from "@/components/accounts/auth-forms";
import { AuthFrame } from "@/components/layout/auth-frame";
import { findLink } from "@/lib/server/accounts/links";
import { getUser } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { queryOf, type WithQuery } from "@/lib/server/http/page";

export default async function ResetPage(props: WithQuery): Promise<ReactNode> {
  const { link = "" } = await queryOf(props);
  const userId = (await findLink(appDb(), link))?.userId;
  if (!userId)
    return (
      <AuthFrame
        title="This link has been used, or has expired"
        intro="Ask an admin of this server for a new one."
        footer={
          <Link href="/sign-in" className="link">
            Sign in
          </Link>
        }
      />
    );
  return (
    <AuthFrame title="Choose a new password">
      <ResetForm email={(await getUser(appDb(), userId)).email} secret={link} action={redeemResetLink} />
    </AuthFrame>
  );
}
