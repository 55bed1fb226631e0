import { z } from "zod";
import { COMMANDS, pathSteps } from "@/lib/model/commands";
import { newId } from "@/lib/model/rows";
import { id } from "@/lib/model/shapes";
import { nestedTag, tag, tagDetail } from "@/lib/model/tags/views";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { execute } from "@/lib/server/commands/execute";
import { endpoint, flag, reading, whole, writing, type Endpoint } from "@/lib/server/http/endpoint";
import * as read from "@/lib/server/tags/queries";
import { findOrCreate } from "@/lib/server/tags/taggings";

const drafts = true;
const tagList = z.object({ tags: z.array(tag) });
const throughLinks = z.strictObject({ all: flag.describe("Follow also-under links too") });

// These are one SELECT each, so they need no snapshot.

const neighbourhood = (relation: "children" | "siblings" | "leaves", summary: string): Endpoint =>
  endpoint(
    { route: `GET /tags/:id/${relation}` as const, summary, drafts, reply: tagList },
    async (scope, { params }) => ({
      tags: await read[relation](scope, params.id),
    }),
  );

const lineage = (relation: "ancestors" | "descendants", summary: string): Endpoint =>
  endpoint(
    { route: `GET /tags/:id/${relation}` as const, summary, drafts, query: throughLinks, reply: tagList },
    async (scope, { params, query }) => ({
      tags: await read[relation](scope, params.id, query.all ? "all" : "home"),
    }),
  );

export const tagEndpoints = [
  reading(
    {
      route: "GET /tags",
      summary: "The tree, or a branch with its root, in preorder",
      drafts,
      query: z.strictObject({
        root: id.optional(),
        levels: whole(1),
        only: z.enum(["roots", "leaves"]).optional(),
        shape: z.enum(["flat", "nested"]).optional(),
      }),
      reply: z.object({ revision: z.int(), tags: z.union([z.array(tag), z.array(nestedTag)]) }),
    },
    async (scope, { query }) => {
      const tags = await read.listTags(scope, query);
      const { revision } = await readTreeState(scope);
      return { revision, tags: query.shape === "nested" ? read.nest(tags) : tags };
    },
  ),
  writing(
    {
      route: "POST /tags",
      summary: "Create a tag",
      drafts,
      body: COMMANDS.createTag.partial({ id: true }),
      reply: tagDetail,
      status: 201,
    },
    async (write, { body: { id = newId(), ...fields } }) => {
      await execute(write, { type: "createTag", id, ...fields });
      return read.getTag(write, id);
    },
  ),
  reading(
    {
      route: "GET /tags/find",
      summary: "The tag that a path, name, synonym or dotted path names",
      drafts,
      query: z.strictObject({ q: z.string() }),
      reply: tag,
    },
    (scope, { query }) => read.findTag(scope, query.q),
  ),
  writing(
    {
      route: "POST /tags/paths",
      summary: "Find or create the tag at a path",
      drafts,
      body: z.strictObject({ path: pathSteps }),
      reply: tagDetail,
    },
    async (write, { body }) => read.getTag(write, await findOrCreate(write, body.path)),
  ),
  writing(
    {
      route: "POST /tags/move",
      summary: "Move tags, which keep their order in the tree",
      drafts,
      body: COMMANDS.moveTags,
      reply: tagList,
    },
    async (write, { body }) => {
      await execute(write, { type: "moveTags", ...body });
      return { tags: await read.getTags(write, body.ids) };
    },
  ),
  reading({ route: "GET /tags/:id", summary: "One tag", drafts, reply: tagDetail }, (scope, { params }) =>
    read.getTag(scope, params.id),
  ),
  writing(
    {
      route: "PATCH /tags/:id",
      summary: "Edit a tag",
      drafts,
      body: COMMANDS.updateTag.omit({ id: true }),
      reply: tagDetail,
    },
    async (write, { params, body }) => {
      await execute(write, { type: "updateTag", id: params.id, ...body });
      return read.getTag(write, params.id);
    },
  ),
  writing(
    {
      route: "DELETE /tags/:id",
      summary: "Delete a tag. Its items stay",
      drafts,
      query: COMMANDS.deleteTags.omit({ ids: true }),
    },
    (write, { params, query }) => execute(write, { type: "deleteTags", ids: [params.id], ...query }),
  ),
  writing(
    {
      route: "POST /tags/:id/merge",
      summary: "Merge a tag into another",
      drafts,
      body: COMMANDS.mergeTags.omit({ id: true }),
      reply: tagDetail,
    },
    async (write, { params, body }) => {
      await execute(write, { type: "mergeTags", id: params.id, ...body });
      return read.getTag(write, body.into);
    },
  ),
  lineage("ancestors", "The tags above, nearest first"),
  lineage("descendants", "The tags below, in preorder"),
  neighbourhood("children", "A tag's children, in order"),
  neighbourhood("siblings", "The other children of a tag's parent, in order"),
  neighbourhood("leaves", "The tags below that have no children"),
];
