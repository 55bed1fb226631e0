import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import type { Command } from "commander";
import { Refusal } from "@/lib/model/refusal";
import { hashPassword } from "@/lib/server/accounts/secrets";
import { createToken } from "@/lib/server/accounts/tokens";
import { createUser, setPassword } from "@/lib/server/accounts/users";
import { existingUser, subcommand, withDatabase, type DataFlags } from "./database";

interface PasswordFlags extends DataFlags {
  passwordStdin?: true;
}

async function askUnseen(prompt: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  terminal.on("SIGINT", () => process.exit(130));
  process.stderr.write(prompt);
  const answer = await terminal.question("");
  terminal.close();
  process.stderr.write("\n");
  return answer;
}

async function readPassword({ passwordStdin }: PasswordFlags): Promise<string> {
  if (passwordStdin) return (await text(process.stdin)).replace(/\r?\n$/, "");
  if (!process.stdin.isTTY)
    throw new Refusal("invalid", "There is no terminal to ask for a password on. Use --password-stdin.");
  const password = await askUnseen("Password: ");
  if (password !== (await askUnseen("Again: "))) throw new Refusal("invalid", "The two passwords differ.");
  return password;
}

const PASSWORD_STDIN = ["--password-stdin", "read the password from standard input"] as const;

export function accountCommands(program: Command): void {
  const user = program.command("user").description("manage accounts");
  subcommand(user, "add <email>", "make an account; the first is always an admin")
    .option("--admin", "make it an admin")
    .option(...PASSWORD_STDIN)
    .action(async (email: string, flags: PasswordFlags & { admin?: true }) => {
      const passwordHash = await hashPassword(await readPassword(flags));
      const made = await withDatabase(
        flags,
        (db) => createUser(db, { email, passwordHash, isAdmin: flags.admin }),
        { mayCreate: true },
      );
      console.log(`Added ${made.email}${made.isAdmin ? " as an admin" : ""}.`);
    });
  subcommand(user, "password <email>", "set an account's password, and end its sessions")
    .option(...PASSWORD_STDIN)
    .action(async (email: string, flags: PasswordFlags) => {
      const password = await readPassword(flags);
      await withDatabase(flags, async (db) => setPassword(db, (await existingUser(db, email)).id, password));
      console.log(`Set the password of ${email}.`);
    });

  subcommand(
    program.command("token").description("manage API tokens"),
    "add <email>",
    "print a new API token",
  )
    .option("--name <name>", "what the token is for", "command line")
    .option("--read-only", "refuse every write", false)
    .action(async (email: string, flags: DataFlags & { name: string; readOnly: boolean }) => {
      console.log(
        await withDatabase(flags, async (db) => createToken(db, (await existingUser(db, email)).id, flags)),
      );
    });
}
