import type { Db } from "@/lib/server/db/connection";
import { readSetting, writeSetting } from "@/lib/server/db/settings";

export interface BackupStatus {
  made?: { at: string; file: string };
  /** Only if nothing has been made since. */
  failed?: { at: string; reason: string };
}

export const readBackupStatus = async (db: Db): Promise<BackupStatus> =>
  JSON.parse((await readSetting(db, "lastBackup")) ?? "{}") as BackupStatus;

export const saveBackupStatus = (db: Db, status: BackupStatus): Promise<void> =>
  writeSetting(db, "lastBackup", JSON.stringify(status));
