import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { connect, type Pool } from "@/lib/server/db/connection";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { packageRoot } from "@/lib/server/db/package-root";

export const BIN = path.join(packageRoot, "lib/cli/bin.mjs");

/** The developer's own settings must never lead a test to their real data. */
export const cleanEnv = (more: Record<string, string> = {}) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(DATABASE_|NEXTAUTH_|OIDC_|TAGTREE_(?!POSTGRES$)|PORT$|npm_|FORCE_COLOR)/.test(name),
    ),
  ),
  ...more,
});

export const scratchFolder = () => mkdtempSync(path.join(tmpdir(), "tagtree-e2e-"));

export async function tagtree(args: string[], { input = "", env = {}, bin = BIN } = {}) {
  const child = spawn(process.execPath, [bin, ...args], { env: cleanEnv(env) });
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "exit"),
  ]);
  return { stdout, stderr, code };
}

interface Options {
  env?: Record<string, string>;
  args?: string[];
  bin?: string;
  /** Fills the data folder before the first start. */
  prepare?: (server: Server) => unknown;
}

/** The production build, started as a user starts it, on a data folder of its own. */
export class Server {
  readonly data = scratchFolder();
  url = "";
  output = "";
  process!: ChildProcess;
  private pool?: Pool;

  constructor(readonly options: Options = {}) {}

  async start() {
    const { env, args = [], bin = BIN } = this.options;
    if (!this.url) await this.options.prepare?.(this);
    const port = this.url ? new URL(this.url).port : "0";
    this.process = spawn(process.execPath, [bin, "serve", "--data", this.data, "--port", port, ...args], {
      env: cleanEnv(env),
    });
    this.output = "";
    this.url = await new Promise<string>((resolve, reject) => {
      const read = (chunk: Buffer) => {
        const address = /running at (\S+)\n/.exec((this.output += chunk))?.[1];
        if (address) resolve(address);
      };
      this.process.stdout!.on("data", read);
      this.process.stderr!.on("data", read);
      this.process.on("exit", () => reject(new Error(`The server ended: ${this.output}`)));
    });
    return this;
  }

  async stop(signal: NodeJS.Signals = "SIGTERM") {
    await this.pool?.$client.end({ timeout: 0 });
    this.pool = undefined;
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    this.process.kill(signal);
    await once(this.process, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.data, { recursive: true, force: true, maxRetries: 10 });
  }

  async db() {
    return (this.pool ??= connect(
      this.options.env?.DATABASE_URL ?? (await startEmbedded(this.data, "join")).url,
    ));
  }

  get postgresPid() {
    return parseInt(readFileSync(path.join(this.data, "postgres/postmaster.pid"), "utf8"));
  }

  cli(args: string[], input?: string) {
    return tagtree([...args, "--data", this.data], { ...this.options, input });
  }
}
