import { useState } from "react";
import { idsOf } from "@/lib/collections";
import type { ShownCard } from "@/lib/sync/pending-items";
import type { ItemChoice, ItemFilter } from "@/lib/tree/commands";
import { counted, nameOrCount } from "@/lib/words";

/** Some items, for a command and for its summary. */
export interface Picked {
  items: ItemChoice;
  count: number;
  inWords: string;
}

export const pickedOf = (cards: readonly ShownCard[]): Picked => ({
  items: idsOf(cards),
  count: cards.length,
  inWords: nameOrCount(
    cards.map((card) => card.title),
    "item",
  ),
});

export interface ItemSelection {
  picked: Picked | null;
  /** Everything that matches, loaded or not. */
  everything: boolean;
  has: (id: string) => boolean;
  toggle: (id: string, asRange: boolean) => void;
  select: (what: "none" | "shown" | "everything") => void;
}

interface State {
  /** The listing that the selection was made in. It means nothing in another. */
  listing: string;
  ids: ReadonlySet<string> | "everything";
  last?: string;
}

export function useItemSelection(
  cards: readonly ShownCard[],
  filter: ItemFilter,
  total: number,
): ItemSelection {
  const listing = JSON.stringify(filter);
  const [state, setState] = useState<State>({ listing, ids: new Set() });
  if (state.listing !== listing) setState({ listing, ids: new Set() });
  const { ids, last } = state;
  const has = (id: string): boolean => ids === "everything" || ids.has(id);
  const chosen = cards.filter(({ id }) => has(id));

  return {
    everything: ids === "everything",
    picked:
      chosen.length === 0
        ? null
        : ids === "everything"
          ? { items: filter, count: total, inWords: counted(total, "item") }
          : pickedOf(chosen),
    has,
    toggle(id, asRange) {
      const shown = idsOf(cards);
      const [from, to] = [
        shown.indexOf(asRange && last && shown.includes(last) ? last : id),
        shown.indexOf(id),
      ];
      const range = shown.slice(Math.min(from, to), Math.max(from, to) + 1);
      const others = idsOf(chosen).filter((other) => !range.includes(other));
      setState({ listing, ids: new Set(has(id) ? others : [...others, ...range]), last: id });
    },
    select: (what) =>
      setState({
        listing,
        ids: what === "everything" ? what : new Set(what === "shown" ? idsOf(cards) : []),
      }),
  };
}
