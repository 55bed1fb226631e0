import { currentWhere, goToTag } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import type { Intent } from "@/lib/model/commands";

/** Merges, and lets the page follow if it was showing the tag that goes. */
export function useMerge(): (merge: Intent<"mergeTags">) => Promise<void> {
  const { run } = useSync();
  return async (merge) => {
    const wasShown = currentWhere().tag === merge.id;
    if ((await run({ type: "mergeTags", ...merge })) && wasShown) goToTag(merge.into);
  };
}
