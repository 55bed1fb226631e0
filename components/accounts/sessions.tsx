"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { signOut } from "@/components/layout/account";
import { Card } from "@/components/layout/page-frame";
import { Button } from "@/components/ui/button";
import { Day } from "@/components/ui/day";
import { rescueFocus } from "@/components/ui/focus";
import { messageOf } from "@/components/ui/message-of";
import { Badge } from "@/components/ui/notices";
import { unwrap, type Result } from "@/lib/model/refusal";
import type { SessionSummary } from "@/lib/server/accounts/sessions";

interface SessionsProps {
  sessions: SessionSummary[];
  current: string | undefined;
  end: (id: string) => Promise<Result<void>>;
}

// Browsers also claim to be those that follow them here, and so do systems.
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrom|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  macOS: /Mac/,
  Linux: /Linux/,
};

function deviceOf(userAgent: string): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (known) => Object.entries(known).find(([, pattern]) => pattern.test(userAgent))?.[0],
  );
  return [browser ?? "A browser", system].filter(Boolean).join(" on ");
}

export function Sessions({ sessions, current, end }: SessionsProps): ReactNode {
  const router = useRouter();
  const endOther = (id: string): void =>
    void end(id)
      .then(unwrap)
      .catch((error: unknown) => toast.error(messageOf(error)))
      .then(() => router.refresh())
      .then(rescueFocus);
  return (
    <Card title="Sessions" intro="The browsers that are signed in to this account.">
      <ul className="divide-y rounded-lg border">
        {sessions.map(({ id, userAgent, address, createdAt, seenAt }) => (
          <li key={id} className="flex items-center gap-2 py-1.5 pr-1.5 pl-3">
            <div className="min-w-0 grow">
              <p className="flex flex-wrap items-center gap-x-2 font-medium" title={userAgent}>
                {deviceOf(userAgent)} {id === current && <Badge accent>this browser</Badge>}
              </p>
              <p className="text-xs wrap-anywhere text-muted">
                Last used <Day at={seenAt} /> · signed in <Day at={createdAt} /> from {address}
              </p>
            </div>
            <Button tone="quiet" onClick={() => (id === current ? void signOut() : endOther(id))}>
              Sign out
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
