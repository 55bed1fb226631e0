import type { ReactNode } from "react";
import { Catalog } from "@/components/ontologies/catalog";
import { WhenLoaded } from "@/components/session/provider";
import { pageUser } from "@/lib/http/page";

export default async function OntologiesPage(): Promise<ReactNode> {
  await pageUser("/ontologies");
  return (
    <WhenLoaded>
      <Catalog />
    </WhenLoaded>
  );
}
