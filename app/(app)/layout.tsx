import type { ReactNode } from "react";
import { EarlyInput } from "@/components/layout/early-input";
import { SignedIn } from "@/components/sync/signed-in";
import { Refusal } from "@/lib/model/refusal";
import { signedIn } from "@/lib/server/http/caller";
import { scriptNonce } from "@/lib/server/http/page";
import { submitCommand } from "./actions";

export default async function SignedInLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const caller = await signedIn();
  // Each page checks the session itself, and knows where to come back to.
  if (caller instanceof Refusal) return children;
  const { id, email, isAdmin } = caller.user;
  return (
    <>
      <EarlyInput userId={id} nonce={await scriptNonce()} />
      <SignedIn account={{ id, email, isAdmin }} submit={submitCommand}>
        {children}
      </SignedIn>
    </>
  );
}
