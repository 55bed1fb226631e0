import { EventEmitter } from "node:events";
import { databaseUrl, openClient, perProcess } from "@/lib/db/connection";
import { CHANNEL } from "@/lib/db/trees";
import { codeOf, log } from "@/lib/log";

const RECONNECTED = "reconnected";
const RETRY_MS = 1000;

/** One connection a process listens for every tree. The driver reconnects it once it has been up. */
function startListening(): EventEmitter {
  const trees = new EventEmitter().setMaxListeners(0);
  const listen = (): void => {
    const client = openClient(process.env.DATABASE_LISTEN_URL ?? databaseUrl(), 1);
    client
      .listen(
        CHANNEL,
        (payload) => trees.emit(payload.slice(0, payload.indexOf(" "))),
        () => trees.emit(RECONNECTED),
      )
      .catch(async (error: unknown) => {
        log("warn", "listen_failed", { code: codeOf(error) });
        await client.end({ timeout: 0 });
        setTimeout(listen, RETRY_MS);
      });
  };
  listen();
  return trees;
}

/** Calls `wake` whenever the tree may have changed, until the returned function is called. */
export function watchTree(treeId: string, wake: () => void): () => void {
  const trees = perProcess("listener", startListening).on(treeId, wake).on(RECONNECTED, wake);
  return () => void trees.off(treeId, wake).off(RECONNECTED, wake);
}
