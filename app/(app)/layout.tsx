import type { ReactNode } from "react";
import { AccountProvider } from "@/components/layout/account";
import { EarlyInput } from "@/components/layout/early-input";
import { SyncProvider } from "@/components/sync/provider";
import { Queries } from "@/components/sync/queries";
import { Overlays } from "@/components/ui/overlays";
import { Refusal } from "@/lib/model/refusal";
import { signedIn } from "@/lib/server/http/caller";
import { scriptNonce } from "@/lib/server/http/page";
import { submitCommand } from "./actions";

/** The tree lives here, so that pending commands go on being sent while the user is on another page. */
export default async function SignedInLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const caller = await signedIn();
  // Each page checks the session itself, and knows where to come back to.
  if (caller instanceof Refusal) return children;
  const { user } = caller;
  return (
    <AccountProvider id={user.id} email={user.email} isAdmin={user.isAdmin}>
      <EarlyInput nonce={await scriptNonce()} />
      <Queries>
        <SyncProvider key={user.id} userId={user.id} submit={submitCommand}>
          <Overlays>{children}</Overlays>
        </SyncProvider>
      </Queries>
    </AccountProvider>
  );
}
