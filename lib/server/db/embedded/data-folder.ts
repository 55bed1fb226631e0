import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { Refusal } from "@/lib/model/refusal";
import { codeOf } from "@/lib/server/log";
import { findBinaries, NOBODY, privateFolderAbove, type Binaries } from "./binaries";

export interface DataFolder {
  dir: string;
  cluster: string;
  logFile: string;
  password: string;
  binaries: Binaries;
}

export function defaultDataDir(): string {
  if (NOBODY) return "/var/lib/tagtree";
  if (process.platform === "darwin") return path.join(homedir(), "Library/Application Support/tagtree");
  const base = process.env.LOCALAPPDATA ?? process.env.XDG_DATA_HOME ?? path.join(homedir(), ".local/share");
  return path.join(base, "tagtree");
}

const clusterIn = (dir: string): string => path.resolve(dir, "postgres");

export const holdsData = (dir: string): boolean => fs.existsSync(clusterIn(dir));

const unusable = (dir: string, reason: string): Refusal =>
  new Refusal("invalid", `Cannot use the data folder ${dir}: ${reason}. Choose another with --data.`);

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EEXIST: "it is a file",
  ENOTDIR: "part of its path is a file",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Lets `nobody` pass through the folder to its own cluster, without being able to list it. */
function openToNobody(dir: string): void {
  const closed = privateFolderAbove(fs.realpathSync(dir));
  if (closed) throw unusable(dir, `Postgres cannot run as root, and no other user may enter ${closed}`);
  fs.chmodSync(dir, fs.statSync(dir).mode | 0o011);
}

/** Builds the cluster aside and renames it into place, so that a first start cut short leaves no half of one. */
function createCluster(dir: string, cluster: string, binaries: Binaries): void {
  const staging = fs.mkdtempSync(path.join(dir, "new-"));
  try {
    const [data, password] = [path.join(staging, "data"), path.join(staging, "password")];
    fs.writeFileSync(password, randomBytes(24).toString("hex"), { mode: 0o600 });
    if (NOBODY) for (const file of [staging, password]) fs.chownSync(file, NOBODY.uid, NOBODY.gid);
    const locale = process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8";
    const flags = `-U tagtree -A scram-sha-256 -E UTF8 --locale=${locale} --locale-provider=builtin --builtin-locale=C.UTF-8`;
    const { status, stderr, error } = spawnSync(
      binaries.initdb,
      [...flags.split(" "), "--pwfile", password, "-D", data],
      {
        ...NOBODY,
        cwd: staging,
        encoding: "utf8",
      },
    );
    if (status !== 0) throw unusable(dir, error?.message ?? stderr.split("\n")[0] ?? "initdb failed");
    fs.renameSync(password, path.join(data, "tagtree-password"));
    if (!fs.existsSync(cluster)) fs.renameSync(data, cluster);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

export function openDataFolder(given: string): DataFolder {
  const dir = path.resolve(given);
  const cluster = clusterIn(dir);
  try {
    fs.mkdirSync(dir, { recursive: true });
    if (NOBODY) openToNobody(dir);
    const binaries = findBinaries(dir);
    if (!fs.existsSync(cluster)) createCluster(dir, cluster, binaries);
    const read = (file: string): string => fs.readFileSync(path.join(cluster, file), "utf8").trim();
    const major = read("PG_VERSION");
    if (major !== binaries.major) {
      throw new Refusal(
        "stale",
        `The data folder ${dir} is from Postgres ${major}, and this Tagtree has ${binaries.major}. Run \`tagtree backup FILE\` with the Tagtree and Postgres that made it, then \`tagtree restore FILE --data NEW-FOLDER\` with this one. The folder has not been changed.`,
      );
    }
    return {
      dir,
      cluster,
      logFile: path.join(dir, "postgres.log"),
      password: read("tagtree-password"),
      binaries,
    };
  } catch (error) {
    if (error instanceof Refusal || !(error instanceof Error)) throw error;
    throw unusable(dir, REASONS[codeOf(error) ?? ""] ?? error.message);
  }
}
