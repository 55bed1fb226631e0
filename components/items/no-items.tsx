import { Bookmark, CloudOff, ListOrdered, Plus, SearchX, Tag } from "lucide-react";
import type { ReactNode } from "react";
import { goTo, refine } from "@/components/sync/location";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/notices";
import type { Where } from "@/lib/model/where";
import { useNewItem } from "./use-new-item";

export function NoItems({ where, offline }: { where: Where; offline: boolean }): ReactNode {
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
  if (where.q) {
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
            {widen}
            <Button onClick={() => refine({ q: undefined })}>Clear the search</Button>
          </>
        }
      >
        Words match from their start. Try fewer of them, or join them with “or”.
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
      Save a bookmark or write a note, and give it the most exact tag. The tags above that one follow by
      themselves.
    </Empty>
  );
}
