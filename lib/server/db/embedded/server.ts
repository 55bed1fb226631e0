import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/model/refusal";
import { openClient } from "@/lib/server/db/connection";
import { packageRoot } from "@/lib/server/db/package-root";
import { NOBODY } from "./binaries";
import { openDataFolder, type DataFolder } from "./data-folder";

export interface DatabaseServer {
  url: string;
  /** Stops the server if this process started it. */
  stop(): Promise<void>;
}

/** How long a start waits for a server that is on its way down, or that a short command started. */
const PATIENCE_MS = 4000;

const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  work_mem: "32MB",
  random_page_cost: "1.1",
  max_wal_size: "2GB",
  jit: "off",
  // Failed statements and error details would put what users wrote into the log.
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

const urlOf = ({ password }: DataFolder, port: number): string =>
  `postgres://tagtree:${password}@127.0.0.1:${port}/postgres`;

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

async function answers(url: string): Promise<boolean> {
  const client = openClient(url, 1);
  const answered = await client`select 1`.then(Boolean, () => false);
  await client.end({ timeout: 0 });
  return answered;
}

/** The port of the server that holds the folder, by Postgres's own lock file. */
function readyPort({ cluster }: DataFolder): number | undefined {
  try {
    const lines = readFileSync(path.join(cluster, "postmaster.pid"), "utf8").split("\n");
    process.kill(Number(lines[0]), 0);
    return lines[7]?.trim() === "ready" ? Number(lines[3]) : undefined;
  } catch {
    return undefined;
  }
}

async function launch(folder: DataFolder): Promise<DatabaseServer | null> {
  const port = await freePort();
  const flags = Object.entries({ ...SETTINGS, port }).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const script = path.join(packageRoot, "lib/server/db/embedded/keeper.mjs");
  const log = openSync(folder.logFile, "a", 0o600);
  // Detached, so that Ctrl+C reaches the launcher alone, which stops the app before the database.
  const keeper = spawn(
    process.execPath,
    [script, folder.binaries.postgres, String(NOBODY?.uid ?? ""), "-D", folder.cluster, ...flags],
    { cwd: folder.cluster, detached: true, windowsHide: true, stdio: ["pipe", log, log] },
  );
  closeSync(log);
  const exited = once(keeper, "exit");
  keeper.stdin?.on("error", () => {});

  const url = urlOf(folder, port);
  while (readyPort(folder) !== port) {
    if (keeper.exitCode !== null || keeper.signalCode !== null) return null;
    await sleep(15);
  }
  keeper.stdin?.write("running");
  return {
    url,
    stop: async () => {
      keeper.stdin?.end();
      await exited;
    },
  };
}

/** A short command may have been joined by a longer one, which it must not cut off. */
const outlastingGuests = (server: DatabaseServer): DatabaseServer => ({
  url: server.url,
  async stop() {
    const client = openClient(server.url, 1);
    const guests = (): Promise<{ length: number }> =>
      client`select from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()`;
    while ((await guests()).length > 0) await sleep(50);
    await client.end();
    await server.stop();
  },
});

export function startFailure(log: string, logFile: string): Refusal {
  const reason = log.match(/(?<=FATAL: +)\S.*|administrative permissions/g)?.at(-1) ?? "no reason given";
  return new Refusal(
    "invalid",
    reason === "administrative permissions"
      ? "Postgres refuses to run in an elevated shell. Start Tagtree without “Run as administrator”, or set DATABASE_URL."
      : `Postgres did not start (${reason}). Its log is ${logFile}.`,
  );
}

/** Starts the folder's Postgres. If it is running already, `ifRunning` says what to do. */
export async function startEmbedded(dir: string, ifRunning: "join" | "refuse"): Promise<DatabaseServer> {
  // They describe some other Postgres, and the driver, initdb and the server would all obey them.
  for (const name of Object.keys(process.env)) if (name.startsWith("PG")) delete process.env[name];
  const folder = openDataFolder(dir);
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    const port = readyPort(folder);
    const url = port === undefined ? undefined : urlOf(folder, port);
    const running = url !== undefined && (await answers(url));
    if (running && ifRunning === "join") return { url, stop: () => Promise.resolve() };
    const server = running ? null : await launch(folder);
    if (server) return ifRunning === "join" ? outlastingGuests(server) : server;
    if (Date.now() < deadline) continue;
    if (running) throw new Refusal("busy", `Another Tagtree is already using the data folder ${folder.dir}.`);
    throw startFailure(readFileSync(folder.logFile, "utf8"), folder.logFile);
  }
}
