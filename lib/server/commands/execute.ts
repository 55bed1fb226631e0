import { sql } from "drizzle-orm";
import type { Command, CommandType, Intent } from "@/lib/model/commands";
import { isPlanned, planCommand, type PlannedCommand } from "@/lib/model/plan";
import { undoOrRedo } from "@/lib/server/changes/undo";
import type { Write } from "@/lib/server/changes/write";
import { removalOf } from "@/lib/server/db/tables";
import { createItem, deleteItems, tagItems, updateItem } from "@/lib/server/items/write";
import { placeEntries, removeEntries } from "@/lib/server/lists/entries";
import { getSearches, listRows } from "@/lib/server/lists/queries";
import { adopt, handOnAdoptions, unfollow } from "@/lib/server/ontologies/adoption";
import { databaseSource } from "@/lib/server/tags/source";
import { releaseTaggings } from "@/lib/server/tags/taggings";

/** Follows the plan that the page made too, and adds what only the server holds: taggings, entries and adoptions. */
async function followPlan(write: Write, command: PlannedCommand): Promise<void> {
  const sources = {
    tags: databaseSource(write),
    lists: () => listRows(write),
    searches: () => getSearches(write),
  };
  const plan = await planCommand(sources, command);
  await write.follow(plan);
  await releaseTaggings(write, plan);
  if (plan.survivors) await handOnAdoptions(write, plan.survivors);
  if (command.type === "deleteList")
    await write.apply(await removalOf(write, "entries", sql`list_id = ${command.id}`));
}

async function createInList(write: Write, intent: Intent<"createItem">): Promise<void> {
  await createItem(write, intent);
  if (intent.listId) await placeEntries(write, { listId: intent.listId, items: [intent.id] });
}

type Unplanned = Exclude<CommandType, PlannedCommand["type"]>;

const SERVICES: { [Type in Unplanned]: (write: Write, command: Command<Type>) => Promise<unknown> } = {
  ...{ createItem: createInList, updateItem, tagItems, deleteItems, placeEntries, removeEntries },
  ...{ adopt, unfollow, undo: undoOrRedo, redo: undoOrRedo },
};

/** Carries out any command, for the page and for scripts alike. */
export async function execute(write: Write, command: Command): Promise<void> {
  await (isPlanned(command) ? followPlan(write, command) : SERVICES[command.type](write, command as never));
}
