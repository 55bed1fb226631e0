import type { ReactNode } from "react";
import { Catalog } from "@/components/ontologies/catalog";
import { WhenLoaded } from "@/components/sync/provider";
import { pageUser } from "@/lib/server/http/page";

export default async function OntologiesPage(): Promise<ReactNode> {
  await pageUser("/ontologies");
  return (
    <WhenLoaded>
      <Catalog />
    </WhenLoaded>
  );
}
