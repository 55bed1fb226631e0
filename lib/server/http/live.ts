import type { Mark } from "@/lib/model/change";
import { HEARTBEAT_MS } from "@/lib/model/protocol";
import { readFeed } from "@/lib/server/changes/feed";
import { watch } from "@/lib/server/changes/listener";
import type { Scope } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { fetchedFor } from "@/lib/server/db/trees";

/**
 * Server-sent events, each a `Feed`. A notification only wakes this up: the changes are read from their
 * table, so one that is lost costs at most a heartbeat. `checkAccess` ends the stream by throwing.
 */
export async function* liveFeed(
  scope: Scope,
  start: Mark,
  signal: AbortSignal,
  sessionId: string | undefined,
  checkAccess: () => Promise<unknown>,
): AsyncGenerator<string> {
  let wake = (): void => {};
  const onWake = (): void => wake();
  const unwatch = watch(sessionId ? [scope.treeId, sessionId] : [scope.treeId], onWake);
  let fetched = false;
  const unwatchFetched = watch([fetchedFor(scope.treeId)], () => {
    fetched = true;
    wake();
  });
  const heartbeat = setInterval(onWake, HEARTBEAT_MS);
  signal.addEventListener("abort", onWake);
  try {
    for (let since = start; !signal.aborted;) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      await checkAccess();
      const feed = await readFeed(scope, since);
      yield `data: ${JSON.stringify(feed)}\n\n`;
      if (feed === "reload") return;
      if (fetched) {
        fetched = false;
        yield "event: fetched\ndata:\n\n";
      }
      since = feed.at(-1) ?? since;
      await woken;
    }
  } catch (error) {
    yield `event: refused\ndata: ${JSON.stringify(explain(error).problem)}\n\n`;
  } finally {
    clearInterval(heartbeat);
    unwatch();
    unwatchFetched();
  }
}
