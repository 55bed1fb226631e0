import type { ReactNode } from "react";
import { WhenLoaded } from "@/components/sync/provider";
import { Workspace } from "@/components/workspace/workspace";
import { pageUser, type WithQuery } from "@/lib/server/http/page";

export default async function WorkspacePage(props: WithQuery): Promise<ReactNode> {
  await pageUser("/", props);
  return (
    <WhenLoaded>
      <Workspace />
    </WhenLoaded>
  );
}
