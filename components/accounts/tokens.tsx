"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { Card } from "@/components/layout/page-frame";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Day } from "@/components/ui/day";
import { FormDialog } from "@/components/ui/dialog";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, type Values } from "@/components/ui/form";
import { Badge, Note } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { unwrap, type Result } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import type { TokenSummary } from "@/lib/server/accounts/tokens";

interface TokensProps {
  tokens: TokenSummary[];
  create: (fields: { name: string; readOnly: boolean }) => Promise<Result<string>>;
  revoke: (id: string) => Promise<Result<void>>;
}

export function Tokens({ tokens, create, revoke }: TokensProps): ReactNode {
  const router = useRouter();
  const { showDialog } = useOverlays();
  const [fresh, setFresh] = useState<string>();

  async function add(values: Values): Promise<void> {
    setFresh(unwrap(await create({ name: values.text("name"), readOnly: values.checked("readOnly") })));
    values.reset();
    router.refresh();
  }

  function askToRevoke({ id, name }: TokenSummary): void {
    const confirmed = async (): Promise<void> => {
      unwrap(await revoke(id));
      setFresh(undefined);
      router.refresh();
    };
    showDialog(
      <FormDialog
        title={`Revoke ${quoted(name)}?`}
        description="Scripts that use it stop working at once."
        submit="Revoke"
        danger
        onSubmit={confirmed}
      />,
    );
  }

  return (
    <Card
      title="API tokens"
      intro={
        <>
          A token lets a script work on your tree. The routes are in the manual, and in this{" "}
          <a className="link" href="/api/v1/openapi.json">
            OpenAPI document
          </a>
          .
        </>
      }
    >
      <ul className="divide-y rounded-lg border empty:hidden">
        {tokens.map((token) => (
          <li key={token.id} className="flex items-center gap-2 py-1.5 pr-1.5 pl-3">
            <span className="truncate font-medium">{token.name}</span>
            {token.readOnly && <Badge>read-only</Badge>}
            <span className="ml-auto text-xs whitespace-nowrap text-muted">
              <Day at={token.createdAt} />
            </span>
            <Button tone="quiet" aria-label={`Revoke ${token.name}`} onClick={() => askToRevoke(token)}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      {fresh && (
        <Note className="grid gap-2 py-3">
          Copy the token now. It is not stored, and cannot be shown again.
          <CopyField key={fresh} label="New token" value={fresh} />
        </Note>
      )}
      <div className="max-w-sm">
        <Form submit="Create token" onSubmit={add}>
          <TextField label="Token name" name="name" required placeholder="What it is for" />
          <Checkbox label="Read-only" name="readOnly" />
        </Form>
      </div>
    </Card>
  );
}
