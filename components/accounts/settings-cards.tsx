"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { signOut, useAccount } from "@/components/layout/account";
import { Card } from "@/components/layout/page-frame";
import { Button, buttonStyle } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/dialog";
import { Form, type Values } from "@/components/ui/form";
import { useOverlays } from "@/components/ui/overlays";
import { withParams } from "@/lib/client/http";
import { unwrap, type Result } from "@/lib/model/refusal";
import { CurrentPassword, NewPasswordField, signInWithPassword } from "./password";

interface Guarded<Action> {
  /** An account that came from a sign-in provider has none at first. */
  hasPassword: boolean;
  action: Action;
}

export function PasswordCard({
  hasPassword,
  action,
}: Guarded<(current: string, password: string) => Promise<Result<void>>>): ReactNode {
  const { email } = useAccount();
  async function change(values: Values): Promise<void> {
    unwrap(await action(values.text("current"), values.text("password")));
    await signInWithPassword(email, values.text("password"));
    values.reset();
    toast("Your password has been changed.");
  }
  return (
    <Card title="Password" intro="Changing it signs you out everywhere else.">
      <div className="max-w-sm">
        <Form submit="Change password" onSubmit={change}>
          <input hidden readOnly autoComplete="username" value={email} />
          {hasPassword && <CurrentPassword />}
          <NewPasswordField label="New password" />
        </Form>
      </div>
    </Card>
  );
}

export function DataCard({
  hasPassword,
  action,
}: Guarded<(current: string) => Promise<Result<void>>>): ReactNode {
  const { showDialog } = useOverlays();
  const { id } = useAccount();
  const confirm = (
    <FormDialog
      title="Delete your account?"
      description="Your tags, items, lists and tokens go for good: this cannot be undone. Export them first if you may want them."
      submit="Delete for good"
      danger
      onSubmit={(values) => action(values.text("current")).then(unwrap).then(signOut)}
    >
      {hasPassword && <CurrentPassword />}
    </FormDialog>
  );
  return (
    <Card title="Your data" intro="The export is one JSON file with all of it, which any Tagtree can import.">
      <div className="flex flex-wrap gap-2">
        <a
          href={withParams("/api/v1/export", { format: "json", user: id })}
          download
          className={buttonStyle()}
        >
          Export everything
        </a>
        <Button tone="danger" onClick={() => showDialog(confirm)}>
          Delete account…
        </Button>
      </div>
    </Card>
  );
}
