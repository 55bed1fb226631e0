import type { Problem } from "@/lib/refusal";
import type { Connection } from "@/lib/sync/courier";
import { HEARTBEAT_MS } from "@/lib/sync/protocol";
import type { Feed } from "@/lib/tree/change";

interface LiveOptions {
  /** The stream's address, from where the tab has come to by now. */
  url(): string;
  receive(feed: Feed): Promise<void>;
  /** Why the stream could not be opened. An `EventSource` does not tell. */
  diagnose(): Promise<Connection>;
  onConnection(connection: Connection): void;
}

const RETRY_MS = 1500;

/**
 * Keeps a stream of changes open while the tab is shown, until the returned function is called. A browser
 * has six connections a host, so a hidden tab gives its own back and catches up later.
 */
export function followLive({ url, receive, diagnose, onConnection }: LiveOptions): () => void {
  const stopped = new AbortController();
  let source: EventSource | undefined;
  let timer: number | undefined;

  function close(): void {
    clearTimeout(timer);
    source?.close();
    source = undefined;
  }

  function retry(): void {
    close();
    timer = window.setTimeout(open, RETRY_MS);
  }

  function open(): void {
    close();
    if (document.hidden || stopped.signal.aborted) return;
    source = new EventSource(url());
    source.onmessage = ({ data }: MessageEvent<string>) => {
      const feed = JSON.parse(data) as Feed;
      onConnection("online");
      clearTimeout(timer);
      timer = window.setTimeout(open, 2.5 * HEARTBEAT_MS);
      if (feed === "reload") close();
      receive(feed).then(() => feed === "reload" && open(), retry);
    };
    source.addEventListener("refused", ({ data }: MessageEvent<string>) => {
      onConnection((JSON.parse(data) as Problem).code === "unauthorized" ? "signed-out" : "offline");
      retry();
    });
    source.onerror = () => {
      retry();
      void diagnose().then(onConnection);
    };
  }

  const { signal } = stopped;
  document.addEventListener("visibilitychange", open, { signal });
  addEventListener("online", open, { signal });
  addEventListener("offline", () => onConnection("offline"), { signal });
  open();
  return () => {
    stopped.abort();
    close();
  };
}
