// Runs Postgres for as long as its own standard input is open, and starts it again if it dies.
// It is a process of its own because a launcher that is killed outright cannot clean up.
import { spawn } from "node:child_process";

const [postgres = "", uid = "", ...flags] = process.argv.slice(2);
const user = uid ? { uid: Number(uid), gid: Number(uid) } : {};
let state = /** @type {"starting" | "running" | "stopping"} */ ("starting");

function start() {
  const server = spawn(postgres, flags, { ...user, stdio: ["ignore", "inherit", "inherit"] });
  server.on("exit", (code) => {
    if (state !== "running") process.exit(code ?? 1);
    setTimeout(() => (state === "running" ? (current = start()) : process.exit()), 200);
  });
  return server;
}

function stop() {
  state = "stopping";
  // A fast shutdown: it ends open transactions, and leaves nothing to recover.
  current.kill("SIGINT");
}

let current = start();
process.stdin.on("data", () => state === "starting" && (state = "running")).on("close", stop);
process.on("SIGTERM", stop).on("SIGINT", stop);
