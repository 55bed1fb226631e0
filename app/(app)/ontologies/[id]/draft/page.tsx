import type { ReactNode } from "react";
import { submitCommand } from "@/app/(app)/actions";
import { DraftEditor } from "@/components/ontologies/draft-editor";
import { SessionProvider, WhenLoaded } from "@/components/session/provider";
import { pageAdmin, pageOntology } from "@/lib/http/page";

export default async function DraftPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const user = await pageAdmin(`/ontologies/${id}/draft`);
  const ontology = await pageOntology(id, { drafts: true });
  return (
    <SessionProvider key={ontology.id} userId={user.id} ontologyId={ontology.id} submit={submitCommand}>
      <WhenLoaded>
        <DraftEditor ontology={ontology} />
      </WhenLoaded>
    </SessionProvider>
  );
}
