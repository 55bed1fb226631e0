import type { ReactNode } from "react";
import { submitCommand } from "@/app/(app)/actions";
import { SyncProvider } from "@/components/sync/provider";
import { WithTree } from "@/components/sync/with-tree";
import { DraftEditor } from "@/components/workspace/draft-editor";
import { readFirstRender } from "@/lib/server/http/first-render";
import { pageAdmin, pageOntology, pageWhere, type WithQuery } from "@/lib/server/http/page";

export default async function DraftPage(
  props: WithQuery & { params: Promise<{ id: string }> },
): Promise<ReactNode> {
  const { id } = await props.params;
  const user = await pageAdmin(`/ontologies/${id}/draft`);
  const ontology = await pageOntology(id, { drafts: true });
  return (
    <SyncProvider key={ontology.id} userId={user.id} ontologyId={ontology.id} submit={submitCommand}>
      <WithTree first={await readFirstRender(user, { where: await pageWhere(props), draft: ontology })}>
        <DraftEditor ontology={ontology} />
      </WithTree>
    </SyncProvider>
  );
}
