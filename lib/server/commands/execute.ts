import { sql } from "drizzle-orm";
import type { Command, CommandType, Intent } from "@/lib/model/commands";
import { LIMITS } from "@/lib/model/limits";
import { checkText } from "@/lib/model/names";
import { isPlanned, planCommand, type PlannedCommand } from "@/lib/model/plan";
import { editDetails } from "@/lib/model/tags/plan-update";
import { counted } from "@/lib/model/words";
import { undoOrRedo } from "@/lib/server/changes/undo";
import type { Write } from "@/lib/server/changes/write";
import { removalOf } from "@/lib/server/db/tables";
import { mergeItems } from "@/lib/server/items/merge";
import { savedAt } from "@/lib/server/items/queries";
import { createItem, deleteItems, markItems, tagItems, updateItem } from "@/lib/server/items/write";
import { placeEntries, removeEntries } from "@/lib/server/lists/entries";
import { getSearches, listRows } from "@/lib/server/lists/queries";
import { adopt, handOnAdoptions, unfollow } from "@/lib/server/ontologies/adoption";
import { dismiss } from "@/lib/server/suggestions/dismissals";
import { keepingSearches } from "@/lib/server/tags/saved-searches";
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
  await keepingSearches(write, plan, () => write.follow(plan));
  await releaseTaggings(write, plan);
  if (plan.survivors) await handOnAdoptions(write, plan.survivors);
  if (command.type === "deleteList")
    await write.apply(await removalOf(write, "entries", sql`list_id = ${command.id}`));
}

async function saveItem(write: Write, intent: Intent<"createItem">): Promise<void> {
  const saved = intent.reuse && intent.url ? await savedAt(write, intent.url) : null;
  const id = saved?.exact ? saved.card.id : intent.id;
  if (id === intent.id) await createItem(write, intent);
  else
    await updateItem(write, {
      id,
      add: intent.tagIds,
      addText: intent.tags,
      archived: false,
      unread: intent.unread || undefined,
    });
  if (intent.listId) await placeEntries(write, { listId: intent.listId, items: [id] });
}

async function createItems(write: Write, { each }: Intent<"createItems">): Promise<void> {
  for (const intent of each) await saveItem(write, intent);
  write.summary = `Saved ${counted(each.length, "item")}`;
}

async function batch(write: Write, { summary, commands }: Intent<"batch">): Promise<void> {
  for (const command of commands) await execute(write, command);
  write.summary = checkText(summary, "summary", LIMITS.title);
}

type Unplanned = Exclude<CommandType, PlannedCommand["type"]>;

const SERVICES: { [Type in Unplanned]: (write: Write, command: Command<Type>) => Promise<unknown> } = {
  ...{
    createItem: saveItem,
    createItems,
    updateItem,
    markItems,
    tagItems,
    deleteItems,
    mergeItems,
    placeEntries,
    removeEntries,
  },
  editDetails: async (write, command) => write.follow(await editDetails(databaseSource(write), command)),
  ...{ adopt, unfollow, dismiss, batch, undo: undoOrRedo, redo: undoOrRedo },
};

/** Carries out any command, for the page and for scripts alike. */
export async function execute(write: Write, command: Command): Promise<void> {
  await (isPlanned(command) ? followPlan(write, command) : SERVICES[command.type](write, command as never));
}
