import { Archive, Bookmark, CloudOff, ListOrdered, Plus, SearchX, Tag } from "lucide-react";
import type { ReactNode } from "react";
import { DidYouMean } from "@/components/search/query-error";
import { viewAt } from "@/components/search/views";
import { goTo, refine } from "@/components/sync/location";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/notices";
import { webUrl } from "@/lib/model/items/address";
import type { Where } from "@/lib/model/where";
import { counted } from "@/lib/model/words";
import { useNewItem } from "./use-new-item";
import { useSaveText } from "./use-save-pasted";

interface NoItemsProps {
  where: Where;
  offline: boolean;
  didYouMean: string | undefined;
  /** How many would show if archived ones did. */
  archived: number;
}

export function NoItems({ where, offline, didYouMean, archived }: NoItemsProps): ReactNode {
  const saveText = useSaveText();
  const newItem = useNewItem();
  const add = (
    <Button tone="primary" icon={Plus} onClick={newItem.run}>
      Add an item
    </Button>
  );

  if (offline) {
    return (
      <Empty icon={CloudOff} title="These items need a connection" actions={add}>
        They will show when it is back. Meanwhile you can arrange tags and add items.
      </Empty>
    );
  }
  if (archived > 0) {
    return (
      <Empty
        icon={Archive}
        title="All of these are archived"
        actions={
          <Button onClick={() => refine({ archived: true })}>
            Show {counted(archived, "archived item")}
          </Button>
        }
      >
        Archived items stay out of sight until you ask for them.
      </Empty>
    );
  }
  const view = !where.tag && !where.list && viewAt(where.q);
  if (view) {
    return (
      <Empty icon={view.icon} title={view.empty}>
        {view.hint}
      </Empty>
    );
  }
  if (where.q) {
    const { q } = where;
    const widen =
      (where.tag ?? where.list) ? (
        <Button onClick={() => goTo({ q: where.q })}>Search everywhere</Button>
      ) : null;
    return (
      <Empty
        icon={SearchX}
        title="Nothing matches"
        actions={
          <>
            {webUrl(q) && (
              <Button tone="primary" onClick={() => saveText(q)}>
                Save this address
              </Button>
            )}
            {widen}
            <Button onClick={() => refine({ q: undefined })}>Clear the search</Button>
          </>
        }
      >
        {didYouMean ? (
          <DidYouMean q={didYouMean} />
        ) : (
          "Words match from their start. Try fewer of them, or join them with “or”."
        )}
      </Empty>
    );
  }
  if (where.list) {
    return (
      <Empty icon={ListOrdered} title="This list is empty" actions={add}>
        Drag items onto it in the sidebar, or select some and choose “Add to list”.
      </Empty>
    );
  }
  if (where.tag) {
    return (
      <Empty
        icon={Tag}
        title={where.direct ? "Nothing is tagged directly with this" : "Nothing has this tag yet"}
        actions={add}
      >
        {where.direct
          ? "Turn off “Tagged directly” to see the items of the tags inside it."
          : "Items with this tag, or with any tag inside it, will show here."}
      </Empty>
    );
  }

  return (
    <Empty icon={Bookmark} title="No items yet" actions={add}>
      Paste an address anywhere on this page, or write a note, and give it the most exact tag. The tags above
      that one follow by themselves.
    </Empty>
  );
}
