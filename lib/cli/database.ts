import path from "node:path";
import { type Command, Option } from "commander";
import { Refusal } from "@/lib/model/refusal";
import { type User, userByEmail } from "@/lib/server/accounts/users";
import type { Author } from "@/lib/server/changes/run-command";
import { appDb, type Db, type Pool } from "@/lib/server/db/connection";
import { defaultDataDir, holdsData } from "@/lib/server/db/embedded/data-folder";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { migrate } from "@/lib/server/db/migrate";
import { backUpBeforeMigrating } from "@/lib/server/operations/automatic-backups";

export interface DataFlags {
  data: string;
  backupDir?: string;
}

/** Every subcommand that does something takes `--data`. */
export const subcommand = (parent: Command, usage: string, description: string): Command =>
  parent
    .command(usage)
    .description(description)
    .addOption(
      new Option("--data <dir>", "the data folder, unless DATABASE_URL is set")
        .env("TAGTREE_DATA")
        .default(defaultDataDir()),
    );

interface Needs {
  /** Whether an empty data folder is set up. Otherwise it is taken for a typing mistake. */
  mayCreate?: true;
  /** Whether this process must be the one that runs the embedded server. */
  alone?: true;
  /** Whether to leave the database at the migration level that it has. */
  asItIs?: true;
}

export async function withDatabase<T>(
  { data, backupDir = path.join(data, "backups") }: DataFlags,
  work: (db: Pool) => Promise<T>,
  needs: Needs = {},
): Promise<T> {
  const given = process.env.DATABASE_URL;
  if (given && !/^postgres(ql)?:\/\//.test(given))
    throw new Refusal("invalid", "DATABASE_URL must start with postgres://.");
  if (!given && !needs.mayCreate && !holdsData(data)) {
    throw new Refusal("not_found", `There is no Tagtree data in ${path.resolve(data)}. Check --data.`);
  }
  const embedded = given ? undefined : await startEmbedded(data, needs.alone ? "refuse" : "join");
  if (embedded) process.env.DATABASE_URL = embedded.url;
  const db = appDb();
  try {
    if (embedded && !needs.asItIs) await backUpBeforeMigrating(db, backupDir);
    if (!needs.asItIs) await migrate(db);
    return await work(db);
  } finally {
    await db.$client.end({ timeout: 2 });
    await embedded?.stop();
  }
}

export async function existingUser(db: Db, email: string): Promise<User> {
  const user = await userByEmail(db, email);
  if (!user) throw new Refusal("not_found", `There is no account for ${email}.`);
  return user;
}

export async function asScript(db: Db, email: string): Promise<Author> {
  const { id, treeId } = await existingUser(db, email);
  return { db, treeId, actorId: id, via: "script" };
}
