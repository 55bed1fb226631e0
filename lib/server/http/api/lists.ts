import { z } from "zod";
import { COMMANDS, place, type Command } from "@/lib/model/commands";
import { pick } from "@/lib/model/lists/plan";
import { newId } from "@/lib/model/rows";
import type { Write } from "@/lib/server/changes/write";
import { execute } from "@/lib/server/commands/execute";
import { reading, revising, writing } from "@/lib/server/http/endpoint";
import { getLists, getSearches, list, search } from "@/lib/server/lists/queries";
import { choiceOf, idsOrQuery } from "./items";

const saveList = (write: Write, command: Command<"createList" | "updateList">) =>
  execute(write, command).then(async () => pick(await getLists(write), command.id, "list"));

const saveSearch = (write: Write, command: Command<"createSearch" | "updateSearch">) =>
  execute(write, command).then(async () => pick(await getSearches(write), command.id, "saved search"));

export const listEndpoints = [
  reading(
    { route: "GET /lists", summary: "The lists, in order", reply: z.object({ lists: z.array(list) }) },
    async (scope) => ({
      lists: await getLists(scope),
    }),
  ),
  writing(
    {
      route: "POST /lists",
      summary: "Create a list",
      body: COMMANDS.createList.partial({ id: true }),
      reply: list,
      status: 201,
    },
    (write, { body }) => saveList(write, { type: "createList", id: newId(), ...body }),
  ),
  writing(
    {
      route: "PATCH /lists/:id",
      summary: "Edit or move a list",
      body: COMMANDS.updateList.omit({ id: true }),
      reply: list,
    },
    (write, { params, body }) => saveList(write, { type: "updateList", ...params, ...body }),
  ),
  writing({ route: "DELETE /lists/:id", summary: "Delete a list. Its items stay" }, (write, { params }) =>
    execute(write, { type: "deleteList", ...params }),
  ),
  revising(
    {
      route: "POST /lists/:id/items",
      summary: "Add items to a list, or move them within it",
      body: idsOrQuery.extend({ place: place.optional() }),
    },
    (write, { params, body }) =>
      execute(write, { type: "placeEntries", listId: params.id, ...body, items: choiceOf(body) }),
  ),
  writing(
    { route: "DELETE /lists/:id/items/:itemId", summary: "Take an item out of a list" },
    (write, { params }) =>
      execute(write, { type: "removeEntries", listId: params.id, items: [params.itemId] }),
  ),

  reading(
    {
      route: "GET /searches",
      summary: "The saved searches, by name",
      reply: z.object({ searches: z.array(search) }),
    },
    async (scope) => ({
      searches: await getSearches(scope),
    }),
  ),
  writing(
    {
      route: "POST /searches",
      summary: "Save a search",
      body: COMMANDS.createSearch.partial({ id: true }),
      reply: search,
      status: 201,
    },
    (write, { body }) => saveSearch(write, { type: "createSearch", id: newId(), ...body }),
  ),
  writing(
    {
      route: "PATCH /searches/:id",
      summary: "Edit a saved search",
      body: COMMANDS.updateSearch.omit({ id: true }),
      reply: search,
    },
    (write, { params, body }) => saveSearch(write, { type: "updateSearch", ...params, ...body }),
  ),
  writing({ route: "DELETE /searches/:id", summary: "Delete a saved search" }, (write, { params }) =>
    execute(write, { type: "deleteSearch", ...params }),
  ),
];
