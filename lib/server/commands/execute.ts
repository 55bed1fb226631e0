import type { Command } from "@/lib/model/commands";
import { planCommand, type PlannedCommand } from "@/lib/model/plan";
import { undoOrRedo } from "@/lib/server/changes/undo";
import type { Write } from "@/lib/server/changes/write";
import { createItem, deleteItems, tagItems, updateItem } from "@/lib/server/items/write";
import { emptyList, placeEntries, removeEntries } from "@/lib/server/lists/entries";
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
  if (command.type === "deleteList") await emptyList(write, command.id);
}

/** Carries out any command, for the page and for scripts alike. */
export async function execute(write: Write, command: Command): Promise<void> {
  switch (command.type) {
    case "createItem": {
      await createItem(write, command);
      if (command.listId) await placeEntries(write, { listId: command.listId, items: [command.id] });
      return;
    }
    case "updateItem":
      return updateItem(write, command);
    case "tagItems":
      return tagItems(write, command);
    case "deleteItems":
      return deleteItems(write, command);
    case "placeEntries":
      return placeEntries(write, command);
    case "removeEntries":
      return removeEntries(write, command);
    case "adopt":
      return void (await adopt(write, command));
    case "unfollow":
      return unfollow(write, command);
    case "undo":
    case "redo":
      return undoOrRedo(write, command);
    default:
      return followPlan(write, command);
  }
}
