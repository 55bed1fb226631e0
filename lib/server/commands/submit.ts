import { z } from "zod";
import type { Feed } from "@/lib/model/change";
import { type Command, COMMANDS, type CommandType } from "@/lib/model/commands";
import type { Sealed } from "@/lib/model/protocol";
import { timeOfId } from "@/lib/model/rows";
import { id } from "@/lib/model/shapes";
import { parseJson, validate } from "@/lib/model/validate";
import { readFeed } from "@/lib/server/changes/feed";
import { revisionAt } from "@/lib/server/changes/history";
import { type Author, runCommand, ticketFor } from "@/lib/server/changes/run-command";
import type { Scope } from "@/lib/server/db/connection";
import { adoptInWorker } from "@/lib/server/files/worker-pool";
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

  return { ...command, items: { ...command.items, asOf: await revisionAt(scope, timeOfId(commandId)) } };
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
  const ticket = ticketFor(envelope.id);
  if (command.type === "adopt") await adoptInWorker(author, { intent: command, ticket });
  else
    await runCommand(author, ticket, async (write) =>
      execute(write, await anchored(write, envelope.id, command)),
    );
  return readFeed(author, envelope.since);
}
