import type { ReactNode } from "react";
import { WhenLoaded } from "@/components/session/provider";
import { Workspace } from "@/components/shell/workspace";
import { pageUser, type WithQuery } from "@/lib/http/page";

export default async function WorkspacePage(props: WithQuery): Promise<ReactNode> {
  await pageUser("/", props);
  return (
    <WhenLoaded>
      <Workspace />
    </WhenLoaded>
  );
}
