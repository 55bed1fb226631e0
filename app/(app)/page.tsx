import type { ReactNode } from "react";
import { WithTree } from "@/components/sync/with-tree";
import { Workspace } from "@/components/workspace/workspace";
import { readFirstRender } from "@/lib/server/http/first-render";
import { pageUser, pageWhere, type WithQuery } from "@/lib/server/http/page";

export default async function WorkspacePage(props: WithQuery): Promise<ReactNode> {
  const user = await pageUser("/", props);
  return (
    <WithTree first={await readFirstRender(user, { where: await pageWhere(props) })}>
      <Workspace />
    </WithTree>
  );
}
