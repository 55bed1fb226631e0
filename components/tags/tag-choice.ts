import { unique } from "@/lib/model/collections";
import { cleanName, nameKey } from "@/lib/model/names";
import { resolveText } from "@/lib/model/tags/lookup";
import { parsePath, printPath, splitEntries } from "@/lib/model/tags/path-text";
import type { Tree } from "@/lib/model/tags/tree";

/** What the tag box holds. */
export interface TagChoice {
  ids: string[];
  /** The paths of tags to create. */
  texts: string[];
  typing: string;
}

export const NO_TAGS: TagChoice = { ids: [], texts: [], typing: "" };

/** Takes in one entry of the list. Throws where it is ambiguous, or no name. */
export function withEntry(tree: Tree, choice: TagChoice, text: string): TagChoice {
  if (!text.trim()) return choice;
  const tag = resolveText(tree, text);
  if (tag) return { ...choice, ids: unique([...choice.ids, tag.id]) };
  return {
    ...choice,
    texts: unique([...choice.texts, printPath(parsePath(text).map((name) => cleanName(name)))], nameKey),
  };
}

/** With whatever is still being typed taken in too, and without tags that have been deleted meanwhile. */
export function finished(tree: Tree, choice: TagChoice): TagChoice {
  const start = { ...choice, ids: choice.ids.filter((id) => tree.find(id)), typing: "" };
  return splitEntries(choice.typing).reduce((taken, entry) => withEntry(tree, taken, entry), start);
}
