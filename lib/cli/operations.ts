import type { Command } from "commander";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/words";
import { backUp } from "@/lib/server/operations/backup";
import { checkAll } from "@/lib/server/operations/check";
import { restore } from "@/lib/server/operations/restore";
import { subcommand, withDatabase, type DataFlags } from "./database";

export function operationCommands(program: Command): void {
  subcommand(program, "backup <file>", "write the whole instance to one file").action(
    async (file: string, flags: DataFlags) => {
      // A backup made before an upgrade must not be what upgrades the database.
      await withDatabase(flags, (db) => backUp(db, file), { asItIs: true });
      console.log(`Backed up to ${file}.`);
    },
  );

  subcommand(program, "restore <file>", "load a backup into an empty instance").action(
    async (file: string, flags: DataFlags) => {
      await withDatabase(flags, (db) => restore(db, file), { mayCreate: true });
      console.log(`Restored ${file}.`);
    },
  );

  subcommand(program, "check", "verify the invariants of every tree").action(async (flags: DataFlags) => {
    const { trees, damage } = await withDatabase(flags, checkAll);
    for (const line of damage) console.log(line);
    if (damage.length > 0) throw new Refusal("invalid", `Found ${counted(damage.length, "problem")}.`);
    console.log(`Checked ${counted(trees, "tree")}: nothing is wrong.`);
  });
}
