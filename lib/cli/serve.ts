import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { Refusal } from "@/lib/model/refusal";
import { newSecret } from "@/lib/server/accounts/secrets";
import { setupCode } from "@/lib/server/accounts/sign-up";
import { hasUsers } from "@/lib/server/accounts/users";
import type { Db } from "@/lib/server/db/connection";
import { packageRoot } from "@/lib/server/db/package-root";
import { ensureSetting } from "@/lib/server/db/settings";
import { isLoopback } from "@/lib/server/http/network";
import { codeOf, log, logFault } from "@/lib/server/log";
import { backUpDaily } from "@/lib/server/operations/automatic-backups";
import { runJobs } from "@/lib/server/pages/runner";
import { type DataFlags, subcommand, withDatabase } from "./database";
import { compress, isLiveStream, prepareRequest, withoutSpareSlashes } from "./http-server";
import { packedFiles } from "./packed-files";
import { admitPublicRequest } from "./public-requests";

interface ServeFlags extends DataFlags {
  port: number;
  host: string;
  dev?: boolean;
  backupsKept: number;
}

/** How long requests under way get to finish at shutdown. */
const GRACE_MS = 5000;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535.");
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 1 to 9999.");
}

async function listen(server: Server, { port, host }: ServeFlags): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const code = codeOf(error);
    if (code === "EADDRINUSE")
      throw new Refusal("busy", `Port ${port} is in use. Choose another with --port.`);
    throw new Refusal(
      "invalid",
      `Cannot listen on ${host} at port ${port} (${code}). Check --host and --port.`,
    );
  }
}

/** Next runs inside this process, so there is no second server to lose track of. */
async function loadApp(
  db: Db,
  { host, dev = false }: ServeFlags,
  port: number,
  httpServer: Server,
): Promise<RequestListener> {
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    AUTH_TRUST_HOST: "1",
    NEXTAUTH_SECRET: process.env.NEXTAUTH_SECRET || (await ensureSetting(db, "sessionSecret", newSecret())),
    TAGTREE_INSTANCE: await ensureSetting(db, "instanceId", randomBytes(4).toString("hex")),
    TAGTREE_WORKER: path.join(packageRoot, ".build/worker.mjs"),
  });
  const { default: next } = await import("next");
  const app = next({ dev, dir: packageRoot, hostname: host, port, httpServer });
  await app.prepare();
  const handle = app.getRequestHandler();
  const servePacked = dev ? undefined : packedFiles();
  return (request, response) => {
    if (!servePacked?.(request, response)) handle(request, response).catch(logFault);
  };
}

async function announce(db: Db, { host, data }: ServeFlags, port: number, embedded: boolean): Promise<void> {
  const shown = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  const lines = [`Tagtree is running at http://${shown}:${port}`];
  if (embedded) lines.push(`Its data is in ${path.resolve(data)}`);
  if (!(await hasUsers(db))) {
    const when = isLoopback(host) && !process.env.NEXTAUTH_URL ? "Through a proxy, the" : "The";
    lines.push(`${when} first account needs the setup code ${await setupCode(db)}`);
  }
  console.log(lines.join("\n"));
}

async function drain(server: Server, open: ReadonlySet<ServerResponse>): Promise<void> {
  server.close();
  for (const response of open) if (isLiveStream(response)) response.destroy();
  for (const deadline = Date.now() + GRACE_MS; open.size > 0 && Date.now() < deadline;) await sleep(20);
  server.closeAllConnections();
}

async function serve(flags: ServeFlags): Promise<void> {
  if (process.env.NEXTAUTH_URL && !/^https?:\/\/[^/]+\/?$/.test(process.env.NEXTAUTH_URL)) {
    throw new Refusal(
      "invalid",
      "NEXTAUTH_URL must be an address with no path, such as https://tags.example.org.",
    );
  }
  const stopped = new Promise<string>((resolve) =>
    ["SIGINT", "SIGTERM", "SIGHUP"].forEach((name) => process.on(name, resolve)),
  );
  const open = new Set<ServerResponse>();
  let app: RequestListener = (_request, response) =>
    response.writeHead(503, { "retry-after": "1" }).end("Tagtree is starting.");
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
    open.add(response.on("close", () => open.delete(response)));
    request.url &&= withoutSpareSlashes(request.url);
    prepareRequest(request, response, flags);
    if (admitPublicRequest(request, response)) compress(request, response, () => app(request, response));
  });
  // First, so that a busy port is reported before anything is started.
  const port = await listen(server, flags);
  const embedded = !process.env.DATABASE_URL;

  const run = async (db: Db): Promise<void> => {
    app = await loadApp(db, flags, port, server);
    await announce(db, flags, port, embedded);
    const jobs = new AbortController();
    void runJobs(db, jobs.signal);
    if (flags.backupDir) void backUpDaily(db, flags.backupDir, flags.backupsKept, jobs.signal);
    log("info", "stopping", { signal: await stopped });
    jobs.abort();
    await drain(server, open);
  };
  await withDatabase(flags, run, { alone: true, mayCreate: true });
}

export function serveCommand(program: Command): void {
  subcommand(program, "serve", "start the database, migrate it, and serve the app")
    .addOption(
      new Option("--port <port>", "0 picks a free one").env("PORT").argParser(parsePort).default(3000),
    )
    .option("--host <host>", "0.0.0.0 serves other machines too", "127.0.0.1")
    .addOption(new Option("--backup-dir <dir>", "write a backup there each day").env("TAGTREE_BACKUP_DIR"))
    .addOption(
      new Option("--backups-kept <count>", "how many daily backups stay")
        .env("TAGTREE_BACKUPS_KEPT")
        .argParser(parseCount)
        .default(14),
    )
    .addOption(new Option("--dev", "reload on changes to the source").hideHelp())
    .action(serve);
}
