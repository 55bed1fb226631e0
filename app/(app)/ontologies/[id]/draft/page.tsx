import type { ReactNode } from "react";
import { submitCommand } from "@/app/(app)/actions";
import { SyncProvider, WhenLoaded } from "@/components/sync/provider";
import { DraftEditor } from "@/components/workspace/draft-editor";
import { pageAdmin, pageOntology } from "@/lib/server/http/page";

export default async function DraftPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const user = await pageAdmin(`/ontologies/${id}/draft`);
  const ontology = await pageOntology(id, { drafts: true });
  return (
    <SyncProvider key={ontology.id} userId={user.id} ontologyId={ontology.id} submit={submitCommand}>
      <WhenLoaded>
        <DraftEditor ontology={ontology} />
      </WhenLoaded>
    </SyncProvider>
  );
}
