"use client";

import { Layers, ListOrdered, Network, Plus, Rows3, Search, Sparkles, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { HistoryDialog } from "@/components/history/history-dialog";
import { focusFirstItem } from "@/components/items/use-item-keys";
import { useNewItem } from "@/components/items/use-new-item";
import { Frame, useFocusIn } from "@/components/layout/frame";
import { ListDialog } from "@/components/lists/list-dialogs";
import { SEARCH_ID, SearchBox } from "@/components/search/search-box";
import { VIEWS } from "@/components/search/views";
import { goTo, refine, useWhere } from "@/components/sync/location";
import { useView } from "@/components/sync/provider";
import { focusOn } from "@/components/ui/focus";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { whereOfSearch } from "@/lib/model/where";
import { MainPane } from "./main-pane";
import { Sidebar } from "./sidebar";
import { Toolbar } from "./toolbar";
import { TreeEditor } from "./tree-editor";

function Bar(): ReactNode {
  const { showDialog } = useOverlays();
  const [lists, searches] = [useView("lists"), useView("searches")];
  const newItem = useNewItem();
  const focusIn = useFocusIn();
  const actions: Action[] = [
    newItem,
    { ...SHORTCUTS.search, icon: Search, run: () => focusIn("main", () => focusOn(SEARCH_ID)) },
    { ...SHORTCUTS.toItems, icon: Rows3, run: () => focusIn("main", focusFirstItem) },
    { label: "New list", icon: Plus, run: () => showDialog(<ListDialog />) },
    { label: "All items", icon: Layers, run: () => goTo({}) },
    ...Object.entries(VIEWS).map(([name, { label, icon }]) => ({
      label,
      icon,
      run: () => goTo({ q: `is:${name}` }),
    })),
    { label: "Tidy", icon: Sparkles, run: () => goTo({ tidy: "twins" }) },
    { label: "Tag the untagged", icon: Sparkles, run: () => goTo({ tidy: "untagged" }) },
    { label: "Deleted items", icon: Trash2, run: () => showDialog(<HistoryDialog start="Deleted items" />) },
    {
      label: "Show the map",
      icon: Network,
      run: () => refine({ map: true, list: undefined, tidy: undefined }),
    },
    ...lists.map(({ id, name }) => ({
      label: `List: ${name}`,
      icon: ListOrdered,
      run: () => goTo({ list: id }),
    })),
    ...searches.map((search) => ({
      label: `Search: ${search.name}`,
      icon: Search,
      run: () => goTo(whereOfSearch(search)),
    })),
  ];
  return (
    <>
      <SearchBox onLeave={focusFirstItem} />
      <Toolbar actions={actions} />
    </>
  );
}

export function Workspace(): ReactNode {
  return (
    <TreeEditor>
      <Frame sidebar={<Sidebar />} bar={<Bar />} showing={JSON.stringify(useWhere())}>
        <MainPane />
      </Frame>
    </TreeEditor>
  );
}
