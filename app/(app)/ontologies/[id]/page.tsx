import type { ReactNode } from "react";
import { OntologyBrowser } from "@/components/ontologies/browser";
import { WithTree } from "@/components/sync/with-tree";
import { readFirstRender } from "@/lib/server/http/first-render";
import { pageOntology, pageUser, pageWhere, type WithQuery } from "@/lib/server/http/page";

export default async function OntologyPage(
  props: WithQuery & { params: Promise<{ id: string }> },
): Promise<ReactNode> {
  const { id } = await props.params;
  const user = await pageUser(`/ontologies/${id}`, props);
  const published = await pageOntology(id, { drafts: false });
  return (
    <WithTree first={await readFirstRender(user, { where: await pageWhere(props), published })}>
      <OntologyBrowser ontology={published} />
    </WithTree>
  );
}
