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

const OF_TAGS = {
  createTag,
  updateTag,
  editSynonyms,
  linkTags,
  unlinkTag,
  moveTags,
  moveChildren,
  sortChildren,
  deleteTags,
  mergeTags,
};
const OF_LISTS = { createList, updateList, deleteList };
const OF_SEARCHES = { createSearch, updateSearch, deleteSearch };
const PLANNERS = { ...OF_TAGS, ...OF_LISTS, ...OF_SEARCHES };

/** The commands that the page can plan too. The others need items, ontologies or recorded changes. */
export type PlannedCommand = Command<keyof typeof PLANNERS>;

export const isPlanned = (command: Command): command is PlannedCommand => command.type in PLANNERS;

export async function planCommand(sources: PlanSources, command: PlannedCommand): Promise<Plan> {
  const { type } = command;
  const source =
    type in OF_TAGS ? sources.tags : await (type in OF_LISTS ? sources.lists() : sources.searches());
  return PLANNERS[type](source as never, command as never);
}
