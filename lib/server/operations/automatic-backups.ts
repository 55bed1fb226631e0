import { mkdir, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { Refusal } from "@/lib/model/refusal";
import type { Db } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { isSetUp, latestLevel, levelOf } from "@/lib/server/db/migrate";
import { log } from "@/lib/server/log";
import { backUp } from "./backup";
import { readBackupStatus, saveBackupStatus } from "./backup-status";

const DAY_MS = 86_400_000;
/** How often it looks whether one is due, and so how soon a failed one is tried again. */
const LOOK_EVERY_MS = 10 * 60_000;
const KEPT_BEFORE_MIGRATIONS = 3;

type Kind = "daily" | "before-migration";

/** The oldest first. Files under any other name are somebody else's, and are never touched. */
async function filesIn(dir: string, kind: Kind, suffix = ""): Promise<string[]> {
  await mkdir(dir, { recursive: true, mode: 0o700 });
  const pattern = new RegExp(`^tagtree-${kind}-[\\d-]{10}T[\\d-]{8}Z\\.backup${suffix}$`);
  return (await readdir(dir))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => path.resolve(dir, name));
}

const isFresh = async (file: string, now: Date): Promise<boolean> =>
  now.getTime() - (await stat(file)).mtimeMs < DAY_MS;

/** Older ones go only once the new one is whole. */
async function addBackup(db: Db, dir: string, kind: Kind, kept: number, now: Date): Promise<void> {
  const older = await filesIn(dir, kind);
  const file = path.resolve(
    dir,
    `tagtree-${kind}-${now.toISOString().slice(0, 19).replaceAll(":", "-")}Z.backup`,
  );
  await backUp(db, file);
  await saveBackupStatus(db, { made: { at: now.toISOString(), file } });
  for (const old of older
    .filter((other) => other !== file)
    .reverse()
    .slice(kept - 1))
    await rm(old, { force: true });
  // What a kill has left half written.
  for (const part of await filesIn(dir, kind, "\\.part"))
    if (!(await isFresh(part, now))) await rm(part, { force: true });
}

function reasonOf(error: unknown, dir: string): string {
  const problem = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return problem ? `Cannot write to ${path.resolve(dir)}: ${problem}.` : explain(error).message;
}

export async function backUpIfDue(db: Db, dir: string, kept: number, now = new Date()): Promise<void> {
  try {
    const newest = (await filesIn(dir, "daily")).at(-1);
    if (!newest || !(await isFresh(newest, now))) await addBackup(db, dir, "daily", kept, now);
  } catch (error) {
    const failed = { at: now.toISOString(), reason: reasonOf(error, dir) };
    log("error", "backup failed", { reason: failed.reason });
    await saveBackupStatus(db, { ...(await readBackupStatus(db)), failed });
  }
}

export async function backUpDaily(db: Db, dir: string, kept: number, stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    await backUpIfDue(db, dir, kept).catch(explain);
    await sleep(LOOK_EVERY_MS);
  }
}

export async function backUpBeforeMigrating(db: Db, dir: string): Promise<void> {
  if (!(await isSetUp(db)) || (await levelOf(db)) >= latestLevel()) return;
  console.error(`Backing up to ${path.resolve(dir)} before the upgrade…`);
  await addBackup(db, dir, "before-migration", KEPT_BEFORE_MIGRATIONS, new Date()).catch((error: unknown) => {
    throw new Refusal(
      "invalid",
      `The database was not upgraded, because its backup failed. ${reasonOf(error, dir)} Make room, or serve with another --backup-dir.`,
    );
  });
}
