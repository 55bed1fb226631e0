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
  has: (id: string) => boolean;
  toggle: (id: string, asRange: boolean) => void;
  add: (ids: readonly string[]) => void;
  selectEverything: () => void;
  clear: () => void;
}

interface State {
  /** The listing that the selection was made in. It means nothing in another. */
  listing: string;
  /** Whether all that matches is selected, loaded or not. Then `ids` are the exceptions. */
  everything: boolean;
  ids: ReadonlySet<string>;
  last?: string;
}

export function useItemSelection(
  cards: readonly ShownCard[],
  filter: ItemFilter,
  total: number,
): ItemSelection {
  const listing = JSON.stringify(filter);
  const none: State = { listing, everything: false, ids: new Set() };
  const [state, setState] = useState(none);
  if (state.listing !== listing) setState(none);
  const { everything, ids, last } = state;
  const has = (id: string): boolean => ids.has(id) !== everything;
  const chosen = cards.filter(({ id }) => has(id));
  const count = total - ids.size;
  const picked = everything
    ? { items: { ...filter, except: [...ids] }, count, inWords: counted(count, "item") }
    : pickedOf(chosen);

  function marked(some: readonly string[], selected: boolean): State {
    const changed = new Set(ids);
    for (const id of some) changed[selected === everything ? "delete" : "add"](id);
    return { ...state, ids: changed };
  }

  return {
    picked: picked.count > 0 && cards.length > 0 ? picked : null,
    has,
    toggle(id, asRange) {
      const shown = idsOf(cards);
      const [from, to] = [
        shown.indexOf(asRange && last && shown.includes(last) ? last : id),
        shown.indexOf(id),
      ];
      const range = shown.slice(Math.min(from, to), Math.max(from, to) + 1);
      setState({ ...marked(range, !has(id)), last: id });
    },
    clear: () => setState(none),
    add: (added) => setState(marked(added, true)),
    selectEverything: () => setState({ ...none, everything: true }),
  };
}
