import { useEffect, useState } from "react";
import { useRevision } from "@/components/sync/provider";
import { readPage } from "@/lib/client/http";

/** Scrolling, or a burst of changes, has to pause this long before counts are asked for. */
const PAUSE_MS = 150;
const RETRY_MS = 3000;
const AT_ONCE = 150;

type Counts = ReadonlyMap<string, { count: number; revision: number }>;

/** The number of items in each branch on screen. An old count stays until its successor has come. */
export function useBranchCounts(ids: readonly string[]): Counts {
  const revision = useRevision();
  const [counts, setCounts] = useState<Counts>(new Map());
  const wanted = ids
    .filter((id) => counts.get(id)?.revision !== revision)
    .slice(0, AT_ONCE)
    .join();

  // One request at a time: with many items, counting the roots is real work.
  const [asking, setAsking] = useState(false);
  useEffect(() => {
    if (!wanted || asking) return;
    async function ask(): Promise<void> {
      setAsking(true);
      try {
        const found = await readPage<Record<string, number>>("/counts", { ids: wanted });
        const fresh = wanted.split(",").map((id) => [id, { count: found[id] ?? 0, revision }] as const);
        setCounts((old) => new Map([...old, ...fresh]));
        setAsking(false);
      } catch {
        setTimeout(setAsking, RETRY_MS, false);
      }
    }
    const timer = setTimeout(() => void ask(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [wanted, revision, asking]);

  return counts;
}
