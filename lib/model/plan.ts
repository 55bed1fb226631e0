import type { Command } from "./commands";
import type { Plan } from "./edits";
import { createList, deleteList, updateList } from "./lists/plan";
import type { ListRow, SearchRow } from "./rows";
import { createSearch, deleteSearch, updateSearch } from "./search/plan";
import { createTag } from "./tags/plan-create";
import { deleteTags } from "./tags/plan-delete";
import { linkTags, unlinkTag } from "./tags/plan-links";
import { mergeTags } from "./tags/plan-merge";
import { moveChildren, moveTags, sortChildren } from "./tags/plan-move";
import { editSynonyms, updateTag } from "./tags/plan-update";
import type { TagSource } from "./tags/tag-source";

export interface PlanSources {
  tags: TagSource;
  lists(): Promise<readonly ListRow[]>;
  searches(): Promise<readonly SearchRow[]>;
}

/** These need rows that only the server has: items, ontologies or recorded changes. */
const UNPLANNED = [
  "createItem",
  "updateItem",
  "tagItems",
  "deleteItems",
  "placeEntries",
  "removeEntries",
  "adopt",
  "unfollow",
  "undo",
  "redo",
] as const;

/** The commands that the page can plan too, since it holds every tag, list and saved search. */
export type PlannedCommand = Exclude<Command, Command<(typeof UNPLANNED)[number]>>;

export const isPlanned = (command: Command): command is PlannedCommand =>
  !UNPLANNED.some((type) => type === command.type);

export async function planCommand(sources: PlanSources, command: PlannedCommand): Promise<Plan> {
  switch (command.type) {
    case "createTag":
      return createTag(sources.tags, command);
    case "updateTag":
      return updateTag(sources.tags, command);
    case "editSynonyms":
      return editSynonyms(sources.tags, command);
    case "linkTags":
      return linkTags(sources.tags, command);
    case "unlinkTag":
      return unlinkTag(sources.tags, command);
    case "moveTags":
      return moveTags(sources.tags, command);
    case "moveChildren":
      return moveChildren(sources.tags, command);
    case "sortChildren":
      return sortChildren(sources.tags, command);
    case "deleteTags":
      return deleteTags(sources.tags, command);
    case "mergeTags":
      return mergeTags(sources.tags, command);
    case "createList":
      return createList(await sources.lists(), command);
    case "updateList":
      return updateList(await sources.lists(), command);
    case "deleteList":
      return deleteList(await sources.lists(), command);
    case "createSearch":
      return createSearch(await sources.searches(), command);
    case "updateSearch":
      return updateSearch(await sources.searches(), command);
    case "deleteSearch":
      return deleteSearch(await sources.searches(), command);
  }
}
