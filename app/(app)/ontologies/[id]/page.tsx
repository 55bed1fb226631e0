import type { ReactNode } from "react";
import { OntologyBrowser } from "@/components/ontologies/browser";
import { WhenLoaded } from "@/components/sync/provider";
import { pageOntology, pageUser } from "@/lib/server/http/page";

export default async function OntologyPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  await pageUser(`/ontologies/${id}`);
  return (
    <WhenLoaded>
      <OntologyBrowser ontology={await pageOntology(id, { drafts: false })} />
    </WhenLoaded>
  );
}
