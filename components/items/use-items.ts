import { useMemo } from "react";
import { useDerived, useSync } from "@/components/sync/provider";
import type { Pending } from "@/lib/client/outbox";
import { withPending, type ShownCard } from "@/lib/client/pending-items";
import type { Applied } from "@/lib/client/store";
import { sameItems, unique } from "@/lib/model/collections";
import { isPlanned } from "@/lib/model/plan";
import type { Where } from "@/lib/model/where";
import { useItemPages, type ItemPages } from "./use-item-pages";

/** A listing's cards, with this tab's commands played over those that were read before the server had them. */
export function useItems(where: Where): Omit<ItemPages, "pages"> & { cards: ShownCard[] | undefined } {
  const { store } = useSync();
  const { pages, ...loading } = useItemPages(where);
  // Only commands on items are watched, so that a drop in the tree does not render the items again.
  const commands = useDerived(
    ({ applied, pending }): (Pending | Applied)[] =>
      [...applied, ...pending].filter(({ command }) => !isPlanned(command)),
    sameItems,
  );
  const cards = useMemo(() => {
    if (!pages) return undefined;
    const read = Math.min(...pages.map((page) => page.revision));
    return withPending(
      unique(
        pages.flatMap((page) => page.cards),
        ({ id }) => id,
      ),
      commands.filter((made) => !("revision" in made) || made.revision > read),
      where,
      store.state.view,
    );
  }, [pages, where, store, commands]);
  return { cards, ...loading };
}
