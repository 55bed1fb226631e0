import type { ReactNode } from "react";
import { Catalog } from "@/components/ontologies/catalog";
import { WithTree } from "@/components/sync/with-tree";
import { readFirstRender } from "@/lib/server/http/first-render";
import { pageUser } from "@/lib/server/http/page";

export default async function OntologiesPage(): Promise<ReactNode> {
  const user = await pageUser("/ontologies");
  return (
    <WithTree first={await readFirstRender(user)}>
      <Catalog />
    </WithTree>
  );
}
