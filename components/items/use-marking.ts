import { Archive, CircleDot, Star } from "lucide-react";
import { useSync } from "@/components/sync/provider";
import type { Action } from "@/components/ui/menu";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import type { Picked } from "@/lib/model/items/card";
import { describeMarking, type State } from "@/lib/model/items/fields";

const LOOKS = {
  unread: { icon: CircleDot, labels: ["Mark as unread", "Mark as read"] },
  archived: { icon: Archive, labels: ["Archive", "Unarchive"] },
  starred: { icon: Star, labels: ["Star", "Unstar"] },
} as const;

/** The action that gives some items a state or, if they have it, takes it away. */
export function useMarking(): (picked: Picked, state: State) => Action {
  const { run } = useSync();
  return ({ items, inWords, cards }, state) => {
    // One unread item is reason to mark them as read. For the others, one without is reason to give it.
    const has =
      state === "unread"
        ? cards.some((card) => card.unread)
        : cards.length > 0 && cards.every((card) => card[state]);
    const states = { [state]: !has };
    return {
      label: LOOKS[state].labels[has ? 1 : 0],
      icon: LOOKS[state].icon,
      keys: SHORTCUTS[state].keys,
      // Only archiving takes the items out of sight, and needs a word.
      run: () =>
        void run(
          { type: "markItems", items, ...states },
          { summary: describeMarking(states, inWords), quiet: state !== "archived" && cards.length === 1 },
        ),
    };
  };
}
