import { z } from "zod";
import { COMMANDS } from "@/lib/model/commands";
import { readHistory } from "@/lib/server/changes/history";
import { execute } from "@/lib/server/commands/execute";
import { revert } from "@/lib/server/history/revert";
import { ordinal, reading, revising, whole, type Endpoint } from "@/lib/server/http/endpoint";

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
  revising(
    { route: `POST /${type}`, summary, drafts: true, body: COMMANDS[type].pick({ revision: true }) },
    (write, { body }) => execute(write, { type, ...body }),
  );

export const historyEndpoints = [
  reading(
    {
      route: "GET /history",
      summary: "Recent changes, newest first",
      drafts: true,
      query: z.strictObject({
        revision: whole(0).describe("Only the changes after this one"),
        before: whole(1).describe("Only the changes before this one: the `next` of the last page"),
        limit: whole(1, 1000),
      }),
      reply: z.object({ changes: z.array(change), next: z.int().nullable() }),
    },
    (scope, { query: { revision, ...page } }) => readHistory(scope, { after: revision, ...page }),
  ),
  revising(
    { route: "POST /history/:revision/revert", summary: "Take back any one change", drafts: true },
    (write, { params }) => revert(write, ordinal(params.revision)),
  ),
  stepping("undo", "Take back the last change"),
  stepping("redo", "Make the last undone change again"),
];
