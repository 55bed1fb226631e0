import { z } from "zod";
import { readFeed } from "@/lib/changes/feed";
import { type Author, runCommand, ticketFor } from "@/lib/changes/run-command";
import type { Sealed } from "@/lib/sync/protocol";
import type { Feed } from "@/lib/tree/change";
import { type Command, COMMANDS, type CommandType, id } from "@/lib/tree/commands";
import { parseJson, validate } from "@/lib/validate";
import { execute } from "./execute";

const envelopeShape = z.object({
  id,
  since: z.object({ revision: z.int().min(0), id: z.string() }),
  command: z.looseObject({ type: z.enum(Object.keys(COMMANDS) as CommandType[]) }),
});

/** Runs a command from the page, and answers with every change that the page has yet to see. */
export async function submit(author: Author, untrusted: Sealed): Promise<Feed> {
  const envelope = validate(
    envelopeShape,
    parseJson(validate(z.object({ json: z.string() }), untrusted).json),
  );
  const { type, ...intent } = envelope.command;
  const command = { type, ...validate<object>(COMMANDS[type], intent) } as Command;
  // No fingerprint: the page makes a new id for each command, and an upgrade may change how it is spelled.
  await runCommand(author, ticketFor(envelope.id), (write) => execute(write, command));
  return readFeed(author, envelope.since);
}
