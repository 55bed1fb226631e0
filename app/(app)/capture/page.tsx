import type { ReactNode } from "react";
import { Capture } from "@/components/items/capture";
import { WithTree } from "@/components/sync/with-tree";
import { pageUser, type WithQuery } from "@/lib/server/http/page";

export default async function CapturePage(props: WithQuery): Promise<ReactNode> {
  await pageUser("/capture", props);
  return (
    <WithTree>
      <Capture />
    </WithTree>
  );
}
