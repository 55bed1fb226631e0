import { EventEmitter } from "node:events";
import { databaseUrl, openClient, perProcess } from "@/lib/server/db/connection";
import { CHANNEL } from "@/lib/server/db/trees";
import { codeOf, log } from "@/lib/server/log";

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

/** Calls `wake` whenever one of these trees or sessions may have changed, until the returned function is called. */
export function watch(ids: readonly string[], wake: () => void): () => void {
  const events = perProcess("listener", startListening);
  for (const name of [...ids, RECONNECTED]) events.on(name, wake);
  return () => [...ids, RECONNECTED].forEach((name) => events.off(name, wake));
}
