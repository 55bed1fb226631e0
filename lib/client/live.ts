import type { Feed } from "@/lib/model/change";
import { HEARTBEAT_MS } from "@/lib/model/protocol";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { signedOut, type Connection } from "./sender";

interface LiveOptions {
  /** The stream's address, from where the tab has come to by now. */
  url: () => string;
  receive: (feed: Feed) => Promise<void>;
  /** Asks once for what is new. */
  catchUp: () => Promise<void>;
  onConnection: (connection: Connection) => void;
  /** The server has fetched a title or an icon, which is no change. */
  onFetched: () => void;
}

const PAUSE_MS = 1500;
/** A browser has six connections a host, for all of its tabs and all that they do. */
const MOST_STREAMS = 3;

function connectionAfter(error: unknown): Connection {
  const code = error instanceof Refusal ? error.code : undefined;
  // The draft has been deleted, or the user is no longer an admin. The page that loads then says so.
  if (code === "not_found" || code === "forbidden") location.reload();
  return error instanceof Refusal && code === "unauthorized" ? signedOut(error.problem) : "offline";
}

/**
 * Keeps a tab up to date, until the returned function is called. A hidden tab does nothing until it is shown.
 * Of the others, those that were used last hold a stream, and the rest ask every so often.
 */
export function followLive({ url, receive, catchUp, onConnection, onFetched }: LiveOptions): () => void {
  const stopped = new AbortController();
  const [tabs, self, usedSince] = [new BroadcastChannel("tagtree:streams"), newId(), new Set<string>()];
  let source: EventSource | undefined;
  let timer: number | undefined;

  function close(): void {
    clearTimeout(timer);
    source?.close();
    source = undefined;
  }

  /** It also tells why a stream failed, which an `EventSource` does not. */
  function askOnce(): void {
    close();
    void catchUp()
      .then(
        () => onConnection("online"),
        (error: unknown) => onConnection(connectionAfter(error)),
      )
      .then(() => source ?? followAfter(PAUSE_MS));
  }

  function followAfter(ms: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(follow, ms);
  }

  function follow(): void {
    close();
    if (document.hidden || stopped.signal.aborted) return;
    if (usedSince.size >= MOST_STREAMS) return askOnce();
    source = new EventSource(url());
    source.onerror = askOnce;
    source.addEventListener("refused", askOnce);
    source.addEventListener("fetched", onFetched);
    source.onmessage = ({ data }: MessageEvent<string>) => {
      const feed = JSON.parse(data) as Feed;
      onConnection("online");
      followAfter(2.5 * HEARTBEAT_MS);
      if (feed === "reload") close();
      receive(feed).then(() => feed === "reload" && follow(), askOnce);
    };
  }

  function claim(): void {
    if (document.hidden) return close();
    usedSince.clear();
    tabs.postMessage(self);
    if (!source) follow();
  }

  tabs.onmessage = ({ data }: MessageEvent<string>) => {
    if (usedSince.add(data).size === MOST_STREAMS && source) follow();
  };
  const { signal } = stopped;
  document.addEventListener("visibilitychange", claim, { signal });
  addEventListener("focus", claim, { signal });
  addEventListener("online", follow, { signal });
  addEventListener("offline", () => onConnection("offline"), { signal });
  claim();
  return () => {
    stopped.abort();
    tabs.close();
    close();
  };
}
