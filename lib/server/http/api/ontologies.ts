import { z } from "zod";
import { present } from "@/lib/model/collections";
import { COMMANDS } from "@/lib/model/commands";
import { CHECK_NAMES, runChecks } from "@/lib/model/ontologies/checks";
import { adoptionReport, ontology, ontologyFields, proposal } from "@/lib/model/ontologies/views";
import { id } from "@/lib/model/shapes";
import { tag, tagRef, treeView } from "@/lib/model/tags/views";
import { quoted } from "@/lib/model/words";
import { runCommand } from "@/lib/server/changes/run-command";
import { execute } from "@/lib/server/commands/execute";
import { inSnapshot } from "@/lib/server/db/connection";
import { adoptInWorker } from "@/lib/server/files/worker-pool";
import { authorOf } from "@/lib/server/http/caller";
import { endpoint, ordinal, reading, writing } from "@/lib/server/http/endpoint";
import { unfollow } from "@/lib/server/ontologies/adoption";
import {
  createOntology,
  deleteOntology,
  getOntology,
  listOntologies,
  updateOntology,
} from "@/lib/server/ontologies/catalog";
import { decide, listProposals, propose } from "@/lib/server/ontologies/proposals";
import { publish, readVersion } from "@/lib/server/ontologies/versions";
import { readTree } from "@/lib/server/tags/source";

const adminOnly = true;

const proposalEndpoints = [
  reading(
    {
      route: "GET /ontologies/:id/proposals",
      summary: "Your proposals or, for an admin, everyone's",
      reply: z.object({ proposals: z.array(proposal) }),
    },
    async ({ db }, { params, caller: { user } }) => {
      await getOntology(db, params.id, { drafts: user.isAdmin });
      return { proposals: await listProposals(db, params.id, user.isAdmin ? undefined : user.id) };
    },
  ),
  writing(
    {
      route: "POST /ontologies/:id/proposals",
      summary: "Propose one of your tags, or your changes to an adopted one",
      body: z.strictObject({
        tagId: id,
        note: z.string().optional(),
        dryRun: z.boolean().optional().describe("Show what would be sent"),
      }),
      reply: proposal,
      status: 201,
    },
    (write, { params, caller, body }) => propose(write, caller.user, params.id, body),
  ),
  endpoint(
    {
      route: "PATCH /ontologies/:id/proposals/:proposalId",
      summary: "Accept a proposal into the draft, or decline it",
      adminOnly,
      body: z.strictObject({ status: z.enum(["accepted", "declined"]), answer: z.string().optional() }),
      reply: proposal,
    },
    async (_, { caller, params, body, ticket }) =>
      runCommand(await authorOf(caller, params.id), ticket, async (draft) => {
        for (const command of await decide(draft, params.proposalId, body)) await execute(draft, command);
        const decided = present((await listProposals(draft.db, params.id, undefined, params.proposalId))[0]);
        draft.summary = `Accepted a proposal for ${quoted(decided.name)}`;
        return decided;
      }),
  ),
];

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
  endpoint(
    {
      route: "GET /ontologies/:id/checks",
      summary: "What the checks find in the draft",
      adminOnly,
      reply: z.object({
        findings: z.array(
          z.object({ check: z.enum(CHECK_NAMES), tags: z.array(tagRef), detail: z.string() }),
        ),
      }),
    },
    async (_, { caller, params }) => {
      const tree = await inSnapshot(await authorOf(caller, params.id), readTree);
      return {
        findings: runChecks(tree).map(({ ids, ...finding }) => ({
          ...finding,
          tags: ids.map((id) => ({ id, path: tree.path(id) })),
        })),
      };
    },
  ),
  ...proposalEndpoints,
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
    (author, { params, body: { dryRun, ...fields }, ticket }) =>
      adoptInWorker(author, { intent: { ontologyId: params.id, ...fields }, ticket, dryRun }),
  ),
  writing(
    { route: "DELETE /ontologies/:id/adopt", summary: "Stop following an ontology. Its tags stay" },
    (write, { params }) => unfollow(write, { ontologyId: params.id }),
  ),
];
