import { Layers } from "lucide-react";
import type { ReactNode } from "react";
import { SideRow } from "@/components/layout/side-row";
import { Lists } from "@/components/lists/lists";
import { OntologiesRow } from "@/components/ontologies/ontologies-row";
import { SavedSearches } from "@/components/search/saved-searches";
import { VIEWS } from "@/components/search/views";
import { goTo, useWhere } from "@/components/sync/location";
import { TidyRow } from "@/components/tidy/entrances";
import { TreePane } from "@/components/tree/tree-pane";

export function Sidebar(): ReactNode {
  const { tag, list, q, tidy } = useWhere();
  return (
    <>
      <ul className="grid shrink-0 grid-cols-2 gap-x-0.5 px-1.5 pb-1 *:mx-0">
        <SideRow
          icon={Layers}
          label="All items"
          current={!tag && !list && !q && !tidy}
          onOpen={() => goTo({})}
        />
        {(["unread", "starred", "archived", "untagged"] as const).map((name) => (
          <SideRow
            key={name}
            icon={VIEWS[name].icon}
            label={VIEWS[name].label}
            current={!tag && !list && q === `is:${name}`}
            onOpen={() => goTo({ q: `is:${name}` })}
          />
        ))}
        <TidyRow />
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
