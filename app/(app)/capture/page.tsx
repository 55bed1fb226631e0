import type { ReactNode } from "react";
import { Capture } from "@/components/items/capture";
import { WithTree } from "@/components/sync/with-tree";
import { pageUser, queryOf, type WithQuery } from "@/lib/server/http/page";

export default async function CapturePage(props: WithQuery): Promise<ReactNode> {
  await pageUser("/capture", props);
  const { url = "", title = "", text = "" } = await queryOf(props);
  return (
    <WithTree>
      <main className="mx-auto max-w-xl p-5">
        <title>Save to Tagtree</title>
        <h1 className="mb-4 text-base font-semibold">Save to Tagtree</h1>
        <Capture page={{ url, title, body: text.trim() && text.trim().replace(/^/gm, "> ") }} />
      </main>
    </WithTree>
  );
}
