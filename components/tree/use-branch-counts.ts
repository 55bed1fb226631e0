import { useEffect, useState } from "react";
import { readPage } from "@/components/session/http";
import { useRevision } from "@/components/session/provider";

/** Scrolling, or a burst of changes, has to pause this long before counts are asked for. */
const PAUSE_MS = 150;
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

  useEffect(() => {
    if (!wanted) return;
    const outdated = new AbortController();
    const timer = setTimeout(() => {
      readPage<Record<string, number>>("/counts", { ids: wanted }, outdated.signal).then(
        (found) =>
          setCounts(
            (old) =>
              new Map([
                ...old,
                ...wanted.split(",").map((id) => [id, { count: found[id] ?? 0, revision }] as const),
              ]),
          ),
        // Counts are a nicety. The next scroll or change asks again.
        () => {},
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [wanted, revision]);

  return counts;
}
