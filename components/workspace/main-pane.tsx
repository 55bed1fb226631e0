import { BookmarkPlus, PanelRight, Plus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { ItemsView } from "@/components/items/items-view";
import { useNewItem } from "@/components/items/use-new-item";
import { useSavePasted } from "@/components/items/use-save-pasted";
import { LazyMap } from "@/components/map/lazy-map";
import { ProposeButton } from "@/components/ontologies/lazy-dialogs";
import { queryFor } from "@/components/search/narrow";
import { SearchDialog, useFollowSavedSearch } from "@/components/search/saved-searches";
import { viewAt } from "@/components/search/views";
import { useWhere } from "@/components/sync/location";
import { useTree, useView } from "@/components/sync/provider";
import { TagPanel } from "@/components/tag-panel/tag-panel";
import { LazyTidy, TaggingOffer } from "@/components/tidy/entrances";
import { Button, IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useOverlays } from "@/components/ui/overlays";
import { useMedia } from "@/components/ui/use-media";
import type { TagRow } from "@/lib/model/rows";
import { PaneHeading } from "./pane-heading";
import { Welcome } from "./welcome";

const OwnTagPanel = ({ tag }: { tag: TagRow }): ReactNode => (
  <TagPanel tag={tag}>
    <ProposeButton tag={tag} />
  </TagPanel>
);

function TagDialog(): ReactNode {
  const tag = useTree().find(useWhere().tag);
  return (
    <Dialog title="Tag details">{tag ? <OwnTagPanel key={tag.id} tag={tag} /> : "This tag is gone."}</Dialog>
  );
}

export function MainPane(): ReactNode {
  const where = useWhere();
  const [tree, lists, searches] = [useTree(), useView("lists"), useView("searches")];

  const { showDialog } = useOverlays();
  const newItem = useNewItem();
  useSavePasted();
  useFollowSavedSearch();
  // The server cannot know the window's width, so it renders both ways to the details, and styles choose.
  const roomForPanel = useMedia("(width >= 72rem)", true);
  const [tag, list] = [tree.find(where.tag), lists.find(({ id }) => id === where.list)];
  const saved = viewAt(where.q)?.label ?? searches.find(({ q }) => q === where.q)?.name;
  const title =
    tag?.name ??
    list?.name ??
    saved ??
    (where.tidy ? "Tidy" : where.map ? "All tags" : where.q ? "Search" : "All items");
  const offer = useMemo(() => <TaggingOffer where={where} />, [where]);
  const saveSearch = (): void =>
    showDialog(
      <SearchDialog
        search={{ q: queryFor({ tree, lists }, where), match: where.words ? "words" : "broad" }}
      />,
    );

  return (
    <div className="flex min-h-0 grow">
      <title>{`${title} · Tagtree`}</title>
      <main className="@container flex min-w-0 grow flex-col">
        <PaneHeading title={title}>
          {where.q && (tag ?? list ?? !saved) && (
            <IconButton icon={BookmarkPlus} label="Save this search" onClick={saveSearch} />
          )}
          {tag && (
            <IconButton
              className="min-[72rem]:hidden"
              icon={PanelRight}
              label="Tag details"
              onClick={() => showDialog(<TagDialog />)}
            />
          )}
          <Button tone="primary" icon={Plus} onClick={newItem.run} className="ml-1">
            <span className="@max-md:sr-only">{newItem.label}</span>
          </Button>
        </PaneHeading>
        {where.tidy ? (
          <LazyTidy tab={where.tidy} />
        ) : where.map ? (
          <LazyMap rootId={tag?.id ?? null} />
        ) : (
          <ItemsView where={where} offer={offer} welcome={tree.size === 0 && <Welcome />} />
        )}
      </main>
      {tag && roomForPanel && (
        <aside
          aria-label="Tag details"
          className="w-72 shrink-0 overflow-y-auto border-l p-4 max-[72rem]:hidden"
        >
          <h2 className="sr-only">Tag details</h2>
          <OwnTagPanel key={tag.id} tag={tag} />
        </aside>
      )}
    </div>
  );
}
