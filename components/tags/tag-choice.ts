import { unique } from "@/lib/model/collections";
import { cleanName, nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { keysOf, resolveText } from "@/lib/model/tags/lookup";
import { parsePath, printPath, splitEntries, splitPath } from "@/lib/model/tags/path-text";
import type { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { suggestTags } from "./suggest";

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

/** Whether some text is the start of this tag's name, or of a synonym, or all of its code or a label. */
export function isStartOf(text: string, tag: TagRow): boolean {
  const [{ name, synonyms, others }, start] = [keysOf(tag), nameKey(splitPath(text).at(-1) ?? "")];
  return [name, ...synonyms].some((key) => key.startsWith(start)) || others.includes(start);
}

/** With whatever is still being typed taken in too, and without tags that have been deleted meanwhile. */
export function finished(tree: Tree, choice: TagChoice): TagChoice {
  const last = splitEntries(choice.typing).at(-1) ?? "";
  const [likely] = last.trim() && !resolveText(tree, last) ? suggestTags(tree, last, 1).tags : [];
  if (likely && isStartOf(last, likely))
    throw new Refusal(
      "ambiguous",
      `Do you mean the tag ${quoted(likely.name)}? Choose it, or end ${quoted(last.trim())} with a comma to create that.`,
    );
  const start = { ...choice, ids: choice.ids.filter((id) => tree.find(id)), typing: "" };
  return splitEntries(choice.typing).reduce((taken, entry) => withEntry(tree, taken, entry), start);
}
