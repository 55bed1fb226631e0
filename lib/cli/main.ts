import { getSystemErrorMap } from "node:util";
import { Command } from "commander";
import { Refusal } from "@/lib/model/refusal";
import { codeOf } from "@/lib/server/log";
import { accountCommands } from "./accounts";
import { fileCommands } from "./files";
import { operationCommands } from "./operations";
import { serveCommand } from "./serve";

/** The innermost cause says what went wrong. Drizzle's wrapper only repeats the query. */
function reasonOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (!(error instanceof Error)) return String(error);
  if (error.cause) return reasonOf(error.cause);
  const reason = error.message || codeOf(error) || error.name;
  const { path, errno = 0 } = error as NodeJS.ErrnoException;
  if (path) return `${path}: ${getSystemErrorMap().get(errno)?.[1] ?? reason}.`;
  const unknown = /(?:unrecognized configuration|unsupported startup) parameter:? "?([\w.]+)/.exec(
    reason,
  )?.[1];
  if (unknown) return `The database does not take the parameter ${unknown}. Take it out of DATABASE_URL.`;
  return "query" in error || "severity" in error || "address" in error ? `The database: ${reason}` : reason;
}

const program = new Command("tagtree")
  .description("Organise things by a tree of tags.")
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "tagtree:")) });
for (const addTo of [serveCommand, accountCommands, fileCommands, operationCommands]) addTo(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`tagtree: ${reasonOf(error).replace(/\s*\n\s*/g, " ")}`);
  process.exitCode = 1;
}
// Next leaves timers behind. Output to a pipe has to be flushed before exiting past them.
process.stdout.write("", () => process.exit());
