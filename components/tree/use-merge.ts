import { currentWhere, goToTag } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import type { Command } from "@/lib/model/commands";
import { merging } from "./merging";

/** Merges tags into another, and lets the page follow if it was showing one that goes. */
export function useMerge(): (ids: string[], into: string) => Promise<void> {
  const { run, store } = useSync();
  return async (ids, into) => {
    const wasShown = ids.includes(currentWhere().tag ?? "");
    const [id, second] = ids;
    const command: Command =
      id && !second ? { type: "mergeTags", id, into } : merging(store.state.view.tree, [{ ids, into }]);
    if ((await run(command)) && wasShown) goToTag(into);
  };
}
