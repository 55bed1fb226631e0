import { z } from "zod";
import { COMMANDS } from "@/lib/model/commands";
import { adoptionReport, ontology, ontologyFields } from "@/lib/model/ontologies/views";
import { tag, treeView } from "@/lib/model/tags/views";
import { runCommand } from "@/lib/server/changes/run-command";
import { inSnapshot } from "@/lib/server/db/connection";
import { authorOf } from "@/lib/server/http/caller";
import { endpoint, ordinal, reading, writing } from "@/lib/server/http/endpoint";
import { adopt, previewAdoption, unfollow } from "@/lib/server/ontologies/adoption";
import {
  createOntology,
  deleteOntology,
  getOntology,
  listOntologies,
  updateOntology,
} from "@/lib/server/ontologies/catalog";
import { publish, readVersion } from "@/lib/server/ontologies/versions";

const adminOnly = true;

// Changes to the catalogue run as commands on the admin's own tree, which gives them receipts. They edit no row of it.

export const ontologyEndpoints = [
  reading(
    {
      route: "GET /ontologies",
      summary: "The published ontologies and, for an admin, the others too",
      reply: z.object({ ontologies: z.array(ontology) }),
    },
    async ({ db }, { caller }) => ({ ontologies: await listOntologies(db, { drafts: caller.user.isAdmin }) }),
  ),
  writing(
    {
      route: "POST /ontologies",
      summary: "Create an ontology with an empty draft",
      adminOnly,
      body: ontologyFields,
      reply: ontology,
      status: 201,
    },
    ({ db }, { body }) => createOntology(db, body),
  ),
  reading(
    { route: "GET /ontologies/:id", summary: "One ontology", reply: ontology },
    ({ db }, { params, caller }) => getOntology(db, params.id, { drafts: caller.user.isAdmin }),
  ),
  writing(
    {
      route: "PATCH /ontologies/:id",
      summary: "Edit an ontology",
      adminOnly,
      body: ontologyFields.partial(),
      reply: ontology,
    },
    ({ db }, { params, body }) => updateOntology(db, params.id, body),
  ),
  writing(
    { route: "DELETE /ontologies/:id", summary: "Delete an ontology. Adopted tags stay", adminOnly },
    ({ db }, { params }) => deleteOntology(db, params.id),
  ),
  endpoint(
    {
      route: "POST /ontologies/:id/publish",
      summary: "Publish the draft as the next version",
      adminOnly,
      body: z.strictObject({
        note: z.string().optional(),
        revision: z.int().optional().describe("Refuse if the draft has moved on from this"),
      }),
      reply: z.object({ version: z.int() }),
    },
    async (_, { caller, params, body, ticket }) =>
      runCommand(await authorOf(caller, params.id), ticket, async (draft) => ({
        version: await publish(draft, body),
      })),
  ),
  reading(
    {
      route: "GET /ontologies/:id/versions/:n",
      summary: "A published version's tags, in preorder",
      reply: z.object({ tags: z.array(tag) }),
    },
    async ({ db }, { params }) => ({
      tags: treeView(await readVersion(db, params.id, ordinal(params.n))),
    }),
  ),
  endpoint(
    {
      route: "POST /ontologies/:id/adopt",
      summary: "Adopt an ontology or a branch of it, or update to its newest version",
      body: COMMANDS.adopt.omit({ ontologyId: true }).extend({ dryRun: z.boolean().optional() }),
      reply: adoptionReport,
    },
    (author, { params, body: { dryRun, ...fields }, ticket }) => {
      const intent = { ontologyId: params.id, ...fields };
      if (dryRun) return inSnapshot(author, async (scope) => (await previewAdoption(scope, intent)).report);
      return runCommand(author, ticket, (write) => adopt(write, intent));
    },
  ),
  writing(
    { route: "DELETE /ontologies/:id/adopt", summary: "Stop following an ontology. Its tags stay" },
    (write, { params }) => unfollow(write, { ontologyId: params.id }),
  ),
];
