import Link from "next/link";
import type { ReactNode } from "react";
import { Door } from "@/components/accounts/door";
import { ResetForm } from "@/components/accounts/door-forms";
import { findLink } from "@/lib/accounts/links";
import { getUser } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { queryOf, type WithQuery } from "@/lib/http/page";
import { redeemResetLink } from "../actions";

export default async function ResetPage(props: WithQuery): Promise<ReactNode> {
  const { link = "" } = await queryOf(props);
  const userId = (await findLink(appDb(), link))?.userId;
  if (!userId)
    return (
      <Door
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
    <Door title="Choose a new password">
      <ResetForm email={(await getUser(appDb(), userId)).email} secret={link} action={redeemResetLink} />
    </Door>
  );
}
