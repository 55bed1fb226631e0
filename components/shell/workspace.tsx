"use client";

import { BookmarkPlus, Inbox, Layers, ListOrdered, Network, PanelRight, Plus, Search } from "lucide-react";
import type { ReactNode } from "react";
import { ItemsView } from "@/components/items/items-view";
import { useNewItem } from "@/components/items/use-new-item";
import { ListDialog } from "@/components/lists/list-dialogs";
import { Lists } from "@/components/lists/lists";
import { LazyMap } from "@/components/map/lazy-map";
import { OntologiesRow } from "@/components/ontologies/ontologies-row";
import { queryFor } from "@/components/search/narrow";
import { SavedSearches, SearchDialog } from "@/components/search/saved-searches";
import { SEARCH_ID, SearchBox } from "@/components/search/search-box";
import { goTo, refine, useWhere } from "@/components/session/location";
import { useTree, useView } from "@/components/session/provider";
import { TagPanel } from "@/components/tags/tag-panel";
import { TreePane } from "@/components/tree/tree-pane";
import { Button, IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { useMedia } from "@/components/ui/use-media";
import { Frame } from "./frame";
import { PaneHeading } from "./pane-heading";
import { SideRow } from "./side-row";
import { Toolbar } from "./toolbar";
import { TreeEditor } from "./tree-editor";

const UNTAGGED = "is:untagged";

function Sidebar(): ReactNode {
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

function Bar(): ReactNode {
  const { showDialog } = useOverlays();
  const [lists, searches] = [useView("lists"), useView("searches")];
  const newItem = useNewItem();
  const search: Action = {
    label: "Search items",
    icon: Search,
    keys: "/",
    run: () => document.getElementById(SEARCH_ID)?.focus(),
  };
  const actions: Action[] = [
    newItem,
    search,
    { label: "New list", icon: Plus, run: () => showDialog(<ListDialog />) },
    { label: "All items", icon: Layers, run: () => goTo({}) },
    { label: "Show the map", icon: Network, run: () => refine({ map: true, list: undefined }) },
    ...lists.map(({ id, name }) => ({
      label: `List: ${name}`,
      icon: ListOrdered,
      run: () => goTo({ list: id }),
    })),
    ...searches.map(({ name, q }) => ({ label: `Search: ${name}`, icon: Search, run: () => goTo({ q }) })),
  ];
  return (
    <>
      <SearchBox />
      <Toolbar actions={actions} keys={{ "/": search.run, "Alt+N": newItem.run }} />
    </>
  );
}

function TagDialog(): ReactNode {
  const tag = useTree().find(useWhere().tag);
  return (
    <Dialog title="Tag details">{tag ? <TagPanel key={tag.id} tag={tag} /> : "This tag is gone."}</Dialog>
  );
}

function Main(): ReactNode {
  const where = useWhere();
  const [tree, lists, searches] = [useTree(), useView("lists"), useView("searches")];
  const { showDialog } = useOverlays();
  const newItem = useNewItem();
  const roomForPanel = useMedia("(width >= 72rem)");
  const [tag, list] = [tree.find(where.tag), lists.find(({ id }) => id === where.list)];
  const saved = where.q === UNTAGGED ? "Untagged" : searches.find(({ q }) => q === where.q)?.name;
  const title =
    tag?.name ?? list?.name ?? saved ?? (where.map ? "All tags" : where.q ? "Search" : "All items");
  const saveSearch = (): void =>
    showDialog(<SearchDialog search={{ q: queryFor({ tree, lists }, where) }} />);

  return (
    <div className="flex min-h-0 grow">
      <title>{`${title} · Tagtree`}</title>
      <main className="@container flex min-w-0 grow flex-col">
        <PaneHeading title={title}>
          {where.q && (tag ?? list ?? !saved) && (
            <IconButton icon={BookmarkPlus} label="Save this search" onClick={saveSearch} />
          )}
          {tag && !roomForPanel && (
            <IconButton icon={PanelRight} label="Tag details" onClick={() => showDialog(<TagDialog />)} />
          )}
          <Button tone="primary" icon={Plus} onClick={newItem.run} className="ml-1">
            <span className="@max-md:sr-only">{newItem.label}</span>
          </Button>
        </PaneHeading>
        {where.map ? (
          <LazyMap key={tag?.id} tree={tree} rootId={tag?.id ?? null} />
        ) : (
          <ItemsView where={where} />
        )}
      </main>
      {tag && roomForPanel && (
        <aside aria-label="Tag details" className="w-72 shrink-0 overflow-y-auto border-l p-4">
          <h2 className="sr-only">Tag details</h2>
          <TagPanel key={tag.id} tag={tag} />
        </aside>
      )}
    </div>
  );
}

export function Workspace(): ReactNode {
  return (
    <TreeEditor>
      <Frame sidebar={<Sidebar />} bar={<Bar />} showing={JSON.stringify(useWhere())}>
        <Main />
      </Frame>
    </TreeEditor>
  );
}
