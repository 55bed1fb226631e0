"use client";

import { signIn } from "next-auth/react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Card } from "@/components/layout/page-frame";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/dialog";
import type { Values } from "@/components/ui/form";
import { ErrorNote } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { unwrap, type Result } from "@/lib/model/refusal";
import { CurrentPassword } from "./password";

interface SignOnProps {
  provider: string;
  /** Where the user has an identity. */
  issuers: string[];
  hasPassword: boolean;
  /** The code that the last attempt to link came back with. */
  failure: string | undefined;
  beginLinking: (current: string) => Promise<Result<string>>;
  removeLink: (current: string) => Promise<Result<void>>;
}

export function SignOnCard({
  provider,
  issuers,
  hasPassword,
  failure,
  beginLinking,
  removeLink,
}: SignOnProps): ReactNode {
  const router = useRouter();
  const { showDialog } = useOverlays();
  const linked = issuers.length > 0;

  async function link(values: Values): Promise<void> {
    await signIn("oidc", {
      callbackUrl: `/settings?link=${unwrap(await beginLinking(values.text("current")))}`,
    });
  }

  async function remove(values: Values): Promise<void> {
    unwrap(await removeLink(values.text("current")));
    router.refresh();
  }

  const ask = (title: string, description: string, submit: string, onSubmit: typeof link) => (): void =>
    showDialog(
      <FormDialog {...{ title, description, submit, onSubmit }}>
        {hasPassword && <CurrentPassword />}
      </FormDialog>,
    );

  return (
    <Card
      title="Single sign-on"
      intro={
        linked
          ? `Linked to your identity at ${issuers.join(" and ")}.`
          : `Link this account to sign in with ${provider}, whatever email you have there.`
      }
    >
      <ErrorNote>
        {failure &&
          (failure === "name_taken"
            ? "That identity is linked to another account here."
            : "Linking did not work. Try again.")}
      </ErrorNote>
      <div className="flex flex-wrap gap-2">
        <Button
          onClick={ask(
            `Link to ${provider}`,
            "You sign in there next, and come back here.",
            "Continue",
            link,
          )}
        >
          {linked ? "Link another identity…" : `Link to ${provider}…`}
        </Button>
        {linked && hasPassword && (
          <Button
            onClick={ask(
              `Unlink from ${provider}?`,
              "You then sign in with your password.",
              "Unlink",
              remove,
            )}
          >
            Unlink…
          </Button>
        )}
      </div>
    </Card>
  );
}
