import { z } from "zod";
import { readHistory } from "@/lib/changes/history";
import { execute } from "@/lib/commands/execute";
import { type Endpoint, reading, revisionOf, revisionReply, whole, writing } from "@/lib/http/endpoint";
import { COMMANDS } from "@/lib/tree/commands";

const change = z
  .object({
    id: z.string(),
    revision: z.int(),
    action: z.enum(["do", "undo", "redo"]),
    state: z.enum(["done", "undone"]).nullable().describe("Whether it can be undone, or redone"),
    summary: z.string(),
    actorId: z.guid(),
    via: z.enum(["page", "script"]),
    at: z.iso.datetime(),
  })
  .meta({ id: "Change" });

const stepping = (type: "undo" | "redo", summary: string): Endpoint =>
  writing(
    {
      route: `POST /${type}`,
      summary,
      drafts: true,
      body: COMMANDS[type].pick({ revision: true }),
      reply: revisionReply,
    },
    async (write, { body }) => {
      await execute(write, { type, ...body });
      return revisionOf(write);
    },
  );

export const historyEndpoints = [
  reading(
    {
      route: "GET /history",
      summary: "Recent changes, newest first",
      drafts: true,
      query: z.strictObject({ revision: whole(0).describe("Only the changes after this one") }),
      reply: z.object({ changes: z.array(change) }),
    },
    async (scope, { query }) => ({ changes: await readHistory(scope, query.revision) }),
  ),
  stepping("undo", "Take back the last change"),
  stepping("redo", "Make the last undone change again"),
];
