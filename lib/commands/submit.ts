import { z } from "zod";
import { readFeed } from "@/lib/changes/feed";
import { revisionAt } from "@/lib/changes/history";
import { runCommand, ticketFor, type Author } from "@/lib/changes/run-command";
import type { Scope } from "@/lib/db/connection";
import type { Sealed } from "@/lib/sync/protocol";
import type { Feed } from "@/lib/tree/change";
import { COMMANDS, id, type Command, type CommandType } from "@/lib/tree/commands";
import { parseJson, validate } from "@/lib/validate";
import { execute } from "./execute";

const envelopeShape = z.object({
  id,
  since: z.object({ revision: z.int().min(0), id: z.string() }),
  command: z.looseObject({ type: z.enum(Object.keys(COMMANDS) as CommandType[]) }).optional(),
});

/** The first release's pages queued "Select all" with no revision. The command's id holds the time of it. */
async function anchored(scope: Scope, commandId: string, command: Command): Promise<Command> {
  if (!("items" in command) || Array.isArray(command.items) || command.items.asOf !== undefined)
    return command;
  const madeAt = new Date(parseInt(commandId.replace("-", "").slice(0, 12), 16));
  return { ...command, items: { ...command.items, asOf: await revisionAt(scope, madeAt) } };
}

/** Runs a command from the page, and answers with every change that the page has yet to see. */
export async function submit(author: Author, untrusted: Sealed): Promise<Feed> {
  const envelope = validate(
    envelopeShape,
    parseJson(validate(z.object({ json: z.string() }), untrusted).json),
  );
  if (!envelope.command) return readFeed(author, envelope.since);
  const { type, ...intent } = envelope.command;
  const command = { type, ...validate<object>(COMMANDS[type], intent) } as Command;
  // No fingerprint: the page makes a new id for each command, and an upgrade may change how it is spelled.
  await runCommand(author, ticketFor(envelope.id), async (write) =>
    execute(write, await anchored(write, envelope.id, command)),
  );
  return readFeed(author, envelope.since);
}
