import { useState } from "react";

type Slots = ReadonlyMap<string, number>;

function slotKeeper(): (keys: readonly string[], filter: string) => Slots {
  let [slots, lastFilter, made]: [Slots, string, number] = [new Map(), "", 0];
  return (keys, filter) => {
    const inOrder = filter === lastFilter ? undefined : [...slots.values()];
    slots = new Map(keys.map((key, at) => [key, (inOrder ? inOrder[at] : slots.get(key)) ?? made++]));
    lastFilter = filter;
    return slots;
  };
}

/**
 * The React key of each mounted row. A keystroke in the filter replaces the rows, and changing one is cheaper than
 * mounting another, so the new ones take over the keys in order. A row then keeps its key wherever it moves.
 */
export function useRowSlots(keys: readonly string[], filter: string): Slots {
  const [slotsFor] = useState(slotKeeper);
  return slotsFor(keys, filter);
}
