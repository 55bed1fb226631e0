import { z } from "zod";
import { id } from "@/lib/model/shapes";
import { SCORES, type Tidying } from "@/lib/model/suggestions/proposals";
import { tagRef, type TagRef } from "@/lib/model/tags/views";
import { type Endpoint, endpoint } from "@/lib/server/http/endpoint";
import { suggestTagsFor } from "@/lib/server/suggestions/tagging";
import { readTidying, targetsFor } from "@/lib/server/suggestions/tidy";

const why = z.string().describe("A sentence for a person");
const reasoned = z.array(tagRef.extend({ why }));

/** An endpoint for one kind of Tidy's proposals. */
const tidying = <Reply>(
  kind: string,
  summary: string,
  reply: z.ZodType<Reply>,
  pick: (tidying: Tidying, refOf: (id: string) => TagRef) => Reply,
): Endpoint =>
  endpoint({ route: `GET /tidy/${kind}`, summary, reply }, async (author) => {
    const { tree, tidying } = await readTidying(author);
    return pick(tidying, (id) => ({ id, path: tree.path(id) }));
  });

export const suggestionEndpoints = [
  endpoint(
    {
      route: "POST /suggestions",
      summary: "Tags for an item, best first",
      onlyReads: true,
      body: z.strictObject({
        title: z.string().optional(),
        url: z.string().nullable().optional(),
        body: z.string().optional(),
        tagIds: z.array(id).max(1000).optional().describe("The tags that it has already"),
        limit: z.int().min(1).max(40).default(5),
      }),
      reply: z.object({ tags: z.array(tagRef.extend({ score: z.number().describe("From 0 to 1"), why })) }),
    },
    async (author, { body: { limit, ...item } }) => ({ tags: await suggestTagsFor(author, item, limit) }),
  ),
  endpoint(
    {
      route: "GET /tags/:id/suggestions",
      summary: "Where a tag might move to, and what it might merge into",
      drafts: true,
      reply: z.object({ parents: reasoned, twins: reasoned }),
    },
    (author, { params }) => targetsFor(author, params.id),
  ),
  tidying(
    "twins",
    "Tags that are likely one, the proposed survivor first",
    z.object({ groups: z.array(z.object({ tags: z.array(tagRef), why })) }),
    ({ twins }, refOf) => ({ groups: twins.map(({ ids, why }) => ({ tags: ids.map(refOf), why })) }),
  ),
  tidying(
    "nesting",
    "A likely parent for each loose tag",
    z.object({ moves: z.array(z.object({ tag: tagRef, parent: tagRef, why })) }),
    ({ nesting }, refOf) => ({
      moves: nesting
        .filter(({ score }) => score >= SCORES.likelyParent)
        .map(({ tagId, id, why }) => ({ tag: refOf(tagId), parent: refOf(id), why })),
    }),
  ),
  tidying(
    "duplicates",
    "Items at the same page, the oldest first",
    z.object({ groups: z.array(z.object({ ids: z.array(z.guid()), why })) }),
    ({ duplicates }) => ({ groups: duplicates }),
  ),
];
