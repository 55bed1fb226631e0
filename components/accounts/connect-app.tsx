"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { Card } from "@/components/layout/page-frame";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { messageOf } from "@/components/ui/message-of";
import { Note } from "@/components/ui/notices";
import { type Result, unwrap } from "@/lib/model/refusal";

interface ConnectAppProps {
  address: string;
  create: (fields: { name: string; readOnly: boolean }) => Promise<Result<string>>;
}

export function ConnectApp({ address, create }: ConnectAppProps): ReactNode {
  const router = useRouter();
  const [token, setToken] = useState<string>();

  async function addToken(): Promise<void> {
    setToken(unwrap(await create({ name: "An app for linkding", readOnly: false })));
    router.refresh();
  }

  return (
    <Card
      title="Connect an app"
      intro="Browser extensions and phone apps that are made for linkding can save into your tree. Give them this address and a token."
    >
      <CopyField label="Address for apps" value={address} />
      {token ? (
        <Note className="grid gap-2 py-3">
          Copy the token now, since it cannot be shown again. You can revoke it below.
          <CopyField label="Token for the app" value={token} />
        </Note>
      ) : (
        <Button
          className="justify-self-start"
          onClick={() => void addToken().catch((error: unknown) => toast.error(messageOf(error)))}
        >
          Make a token for an app
        </Button>
      )}
    </Card>
  );
}
