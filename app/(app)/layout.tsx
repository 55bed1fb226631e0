import type { ReactNode } from "react";
import { SessionProvider } from "@/components/session/provider";
import { Queries } from "@/components/session/queries";
import { AccountProvider } from "@/components/shell/account";
import { Overlays } from "@/components/ui/overlays";
import { signedIn } from "@/lib/http/caller";
import { Refusal } from "@/lib/refusal";
import { submitCommand } from "./actions";

/** The tree lives here, so that pending commands go on being sent while the user is on another page. */
export default async function SignedInLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const caller = await signedIn();
  // Each page checks the session itself, and knows where to come back to.
  if (caller instanceof Refusal) return children;
  const { user } = caller;
  return (
    <AccountProvider id={user.id} email={user.email} isAdmin={user.isAdmin}>
      <Queries>
        <SessionProvider key={user.id} userId={user.id} submit={submitCommand}>
          <Overlays>{children}</Overlays>
        </SessionProvider>
      </Queries>
    </AccountProvider>
  );
}
