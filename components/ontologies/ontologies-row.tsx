import { LibraryBig } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { SideRow } from "@/components/layout/side-row";
import { hasUpdate, useOntologies } from "@/components/sync/use-ontologies";
import { useOverlays } from "@/components/ui/overlays";
import { LazyAdoptDialog } from "./lazy-dialogs";

/** The way to the ontologies, and word of each new version. */
export function OntologiesRow(): ReactNode {
  const router = useRouter();
  const { showDialog } = useOverlays();
  return (
    <>
      <SideRow
        icon={LibraryBig}
        label="Ontologies"
        current={false}
        onOpen={() => router.push("/ontologies")}
      />
      {useOntologies()
        .ontologies?.filter(hasUpdate)
        .map((ontology) => (
          <li key={ontology.id} className="col-span-2 mt-1 px-1">
            <button
              type="button"
              onClick={() => showDialog(<LazyAdoptDialog ontology={ontology} />)}
              className="w-full rounded-md bg-tint px-2.5 py-1.5 text-left text-xs wrap-anywhere"
            >
              {ontology.name} has a new version. <span className="link font-medium">Review the update</span>
            </button>
          </li>
        ))}
    </>
  );
}
