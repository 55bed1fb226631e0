import { useState } from "react";
import type { ShownCard } from "@/lib/client/pending-items";
import { idsOf, unique } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { Picked, Tally } from "@/lib/model/items/card";
import { counted, nameOrCount } from "@/lib/model/words";

export const pickedOf = (cards: readonly ShownCard[]): Picked => ({
  items: idsOf(cards),
  cards,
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
  selectEverything: (tally: Tally) => void;
  clear: () => void;
}

interface State {
  /** The listing that the selection was made in. It means nothing in another. */
  listing: string;
  /** What the user has ticked or unticked. */
  marks: ReadonlyMap<string, boolean>;
  /** After "Select all": what matched then, and those of them that were on screen. */
  everything?: { tally: Tally; shown: ReadonlySet<string> };
  last?: string;
}

export function useItemSelection(cards: readonly ShownCard[], filter: ItemFilter): ItemSelection {
  const listing = JSON.stringify(filter);
  const none: State = { listing, marks: new Map() };
  const [state, setState] = useState(none);
  if (state.listing !== listing) setState(none);
  const { everything, marks, last } = state;

  // Cards that load below those that were on screen are the rest of the selection. Others have arrived since.
  const end = cards.findLastIndex(({ id }) => everything?.shown.has(id));
  const rest = new Set(end < 0 ? [] : idsOf(cards.slice(end + 1)));
  const has = (id: string): boolean => marks.get(id) ?? rest.has(id);
  const chosen = cards.filter(({ id }) => has(id));

  function withUnloaded({ tally, shown }: NonNullable<State["everything"]>): Picked {
    const except = unique([...marks.keys(), ...idsOf(cards)]).filter((id) => !has(id));
    const matched = (id: string): boolean => shown.has(id) || rest.has(id);
    const count =
      tally.total - except.filter(matched).length + chosen.filter(({ id }) => !matched(id)).length;
    return {
      items: { ...filter, asOf: tally.revision, except, also: idsOf(chosen) },
      cards: chosen,
      count,
      inWords: counted(count, "item"),
    };
  }
  const picked = everything && end >= 0 ? withUnloaded(everything) : pickedOf(chosen);

  const marked = (some: readonly string[], selected: boolean, from = state): State => ({
    ...from,
    marks: new Map([...from.marks, ...some.map((id) => [id, selected] as const)]),
  });

  return {
    picked: picked.count > 0 ? picked : null,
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
    selectEverything: (tally) =>
      setState({ ...marked(idsOf(cards), true, none), everything: { tally, shown: new Set(idsOf(cards)) } }),
  };
}
