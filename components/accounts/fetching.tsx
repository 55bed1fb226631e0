"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useAccount } from "@/components/layout/account";
import { Card } from "@/components/layout/page-frame";
import { Button } from "@/components/ui/button";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote } from "@/components/ui/notices";
import { readPage, request } from "@/lib/client/http";
import { counted } from "@/lib/model/words";

export const FETCHING_WORDS = {
  label: "Fetch titles and icons of saved links",
  hint: "This server then contacts the sites that its users save, and can check for dead links. Otherwise it contacts none.",
};

export function LinksCard({ on }: { on: boolean }): ReactNode {
  const { isAdmin } = useAccount();
  const { data, refetch } = useQuery({
    queryKey: ["visits"],
    queryFn: () => readPage<{ waiting: number; dead: number }>("/visits"),
    refetchInterval: ({ state }) => (state.data?.waiting ? 1000 : false),
    enabled: on,
  });
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () => request("/api/page/visits", { method: "POST" }).then(() => refetch()),
  });
  if (!on) {
    const who = isAdmin ? "Turn it on under Accounts." : "An admin can turn it on.";
    return (
      <Card title="Links" intro={`This server does not fetch titles or icons, or check links. ${who}`} />
    );
  }
  return (
    <Card
      title="Links"
      intro="Visits each of your addresses, to find dead links and to fill in missing titles, descriptions and icons."
    >
      <div className="flex flex-wrap items-center gap-3">
        <Button aria-busy={isPending} onClick={() => mutate()}>
          Check all links
        </Button>
        <p role="status" className="text-muted">
          {data?.waiting
            ? `${counted(data.waiting, "link")} to go. You can leave this page. `
            : isSuccess && "Done. "}
          {!!data?.dead && (
            <Link href="/?q=is:dead" className="link">
              {counted(data.dead, "dead link")}
            </Link>
          )}
        </p>
      </div>
      <ErrorNote>{error && messageOf(error)}</ErrorNote>
    </Card>
  );
}
