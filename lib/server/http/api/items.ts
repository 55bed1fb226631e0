import { z } from "zod";
import { present } from "@/lib/model/collections";
import { COMMANDS, type ItemChoice, itemFilter } from "@/lib/model/commands";
import { ITEM_SORTS } from "@/lib/model/items/card";
import { facet, item } from "@/lib/model/items/views";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { id } from "@/lib/model/shapes";
import { execute } from "@/lib/server/commands/execute";
import { endpoint, flag, reading, revising, whole, writing } from "@/lib/server/http/endpoint";
import { searchItems } from "@/lib/server/items/did-you-mean";
import { asItems, findRecord, getItem, itemNotFound } from "@/lib/server/items/queries";
import { countMatching, facets } from "@/lib/server/items/tally";
import { putRecord } from "@/lib/server/items/write";

export const listing = itemFilter.extend({
  sort: z.enum(ITEM_SORTS).optional(),
  limit: whole(1, 1000),
  cursor: z.string().optional(),
});

export const idsOrQuery = z.strictObject({ ids: z.array(id).optional(), q: z.string().optional() });

export function choiceOf({ ids, q }: z.infer<typeof idsOrQuery>): ItemChoice {
  if (ids !== undefined && q === undefined) return ids;
  if (ids === undefined && q !== undefined) return { q };
  throw new Refusal("invalid", "Give either `ids` or `q`.");
}

const newItem = COMMANDS.createItem.omit({ listId: true, reuse: true }).partial({ id: true });

export const itemEndpoints = [
  reading(
    {
      route: "GET /items",
      summary: "A page of items: newest first, or in the list's order",
      query: listing.extend({ count: flag.describe("false leaves out `total`") }),
      reply: z.object({
        items: z.array(item),
        total: z.int().optional(),
        next: z.string().nullable(),
        didYouMean: z.string().optional().describe("Where nothing is found: a query that finds something"),
      }),
    },
    async (scope, { query }) => {
      const { cards, next, didYouMean } = await searchItems(scope, query);
      const total = query.count === false ? undefined : await countMatching(scope, query);
      return { items: await asItems(scope, cards), total, next, didYouMean };
    },
  ),
  endpoint(
    {
      route: "GET /items/facets",
      summary: "The tags among the matching items, with counts",
      query: itemFilter,
      reply: z.object({ tags: z.array(facet) }),
    },
    async (scope, { query }) => ({ tags: await facets(scope, query) }),
  ),
  writing(
    { route: "POST /items", summary: "Add an item", body: newItem, reply: item, status: 201 },
    async (write, { body: { id = newId(), ...fields } }) => {
      await execute(write, { type: "createItem", id, ...fields });
      return getItem(write, id);
    },
  ),
  writing(
    {
      route: "PUT /items/by-ref/:kind/:ref",
      summary: "Make or update another system's record",
      body: newItem.partial(),
      reply: item,
    },
    async (write, { params, body }) => {
      if ((body.kind ?? params.kind) !== params.kind)
        throw new Refusal("invalid", "The kind in the body differs from the one in the path.");
      return getItem(write, await putRecord(write, { ...body, ...params }));
    },
  ),
  reading(
    { route: "GET /items/by-ref/:kind/:ref", summary: "Another system's record", reply: item },
    async (scope, { params }) => {
      const id = await findRecord(scope, params);
      if (!id) throw itemNotFound();
      return getItem(scope, id);
    },
  ),
  revising(
    {
      route: "POST /items/tag",
      summary: "Add tags to items, or take tags off them",
      body: idsOrQuery.extend(COMMANDS.tagItems.pick({ add: true, remove: true }).shape),
    },
    (write, { body }) => execute(write, { type: "tagItems", ...body, items: choiceOf(body) }),
  ),
  revising(
    {
      route: "POST /items/mark",
      summary: "Mark items as unread, archived or starred, or as not",
      body: idsOrQuery.extend(COMMANDS.markItems.omit({ items: true }).shape),
    },
    (write, { body }) => execute(write, { type: "markItems", ...body, items: choiceOf(body) }),
  ),
  writing(
    {
      route: "POST /items/merge",
      summary: "Merge items into the first",
      body: COMMANDS.mergeItems,
      reply: item,
    },
    async (write, { body }) => {
      await execute(write, { type: "mergeItems", ...body });
      return getItem(write, present(body.ids[0]));
    },
  ),
  revising({ route: "POST /items/delete", summary: "Delete items", body: idsOrQuery }, (write, { body }) =>
    execute(write, { type: "deleteItems", items: choiceOf(body) }),
  ),
  reading({ route: "GET /items/:id", summary: "One item", reply: item }, (scope, { params }) =>
    getItem(scope, params.id),
  ),
  writing(
    {
      route: "PATCH /items/:id",
      summary: "Edit an item",
      body: newItem.omit({ id: true }).partial(),
      reply: item,
    },
    async (write, { params, body }) => {
      await execute(write, { type: "updateItem", id: params.id, ...body });
      return getItem(write, params.id);
    },
  ),
  writing({ route: "DELETE /items/:id", summary: "Delete an item" }, (write, { params }) =>
    execute(write, { type: "deleteItems", items: [params.id] }),
  ),
];
