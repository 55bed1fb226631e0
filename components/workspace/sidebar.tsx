import { Inbox, Layers } from "lucide-react";
import type { ReactNode } from "react";
import { SideRow } from "@/components/layout/side-row";
import { Lists } from "@/components/lists/lists";
import { OntologiesRow } from "@/components/ontologies/ontologies-row";
import { SavedSearches } from "@/components/search/saved-searches";
import { goTo, useWhere } from "@/components/sync/location";
import { TreePane } from "@/components/tree/tree-pane";

export const UNTAGGED = "is:untagged";

export function Sidebar(): ReactNode {
  const { tag, list, q } = useWhere();
  return (
    <>
      <ul className="shrink-0 pb-1">
        <SideRow icon={Layers} label="All items" current={!tag && !list && !q} onOpen={() => goTo({})} />
        <SideRow
          icon={Inbox}
          label="Untagged"
          current={!tag && !list && q === UNTAGGED}
          onOpen={() => goTo({ q: UNTAGGED })}
        />
        <OntologiesRow />
      </ul>
      <TreePane withCounts />
      <div className="max-h-[35%] shrink-0 overflow-y-auto border-t py-1">
        <Lists />
        <SavedSearches />
      </div>
    </>
  );
}
