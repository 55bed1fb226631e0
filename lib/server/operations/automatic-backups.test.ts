import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { migrate } from "@/lib/server/db/migrate";
import { trees } from "@/lib/server/db/schema";
import { emptyDatabase } from "@/lib/server/db/testing/database";
import { backUpBeforeMigrating, backUpIfDue } from "./automatic-backups";
import { readBackupStatus } from "./backup-status";
import { restore } from "./restore";

function folder() {
  const dir = mkdtempSync(path.join(tmpdir(), "tagtree-backups-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}
const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000);

test("one is made a day, the newest stay, and other files are left alone", async () => {
  const [db, dir] = [await emptyDatabase(), folder()];
  writeFileSync(path.join(dir, "mine.backup"), "");
  const counts = [];
  for (const hours of [0, 23, 25, 50]) {
    await backUpIfDue(db, dir, 2, inHours(hours));
    counts.push(readdirSync(dir).length);
  }
  expect(counts).toEqual([2, 2, 3, 3]);
  expect((await readBackupStatus(db)).made!.file).toBe(path.join(dir, readdirSync(dir).sort().at(-1)!));
});

test("a failure is kept with its cause, until one is made", async () => {
  const [db, dir] = [await emptyDatabase(), folder()];
  writeFileSync(path.join(dir, "file"), "");
  await backUpIfDue(db, path.join(dir, "file/below"), 2);
  expect((await readBackupStatus(db)).failed?.reason).toMatch(/below: not a directory/);
  await backUpIfDue(db, dir, 2);
  expect(Object.keys(await readBackupStatus(db))).toEqual(["made"]);
});

test("only a database that is behind is backed up before migrating, and that backup restores", async () => {
  const [db, target, dir] = [await emptyDatabase({ migrated: false }), await emptyDatabase(), folder()];
  await backUpBeforeMigrating(db, dir);
  await backUpBeforeMigrating(target, dir);
  expect(readdirSync(dir)).toEqual([]);
  await migrate(db, 5);
  await db.$client`insert into trees values (${newId()})`;
  await backUpBeforeMigrating(db, dir);
  await restore(target, path.join(dir, readdirSync(dir)[0]!));
  expect(await target.$count(trees)).toBe(1);
});
