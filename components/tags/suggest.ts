import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { keysOf, tagsHolding } from "@/lib/model/tags/lookup";
import { splitPath } from "@/lib/model/tags/path-text";
import type { Tree } from "@/lib/model/tags/tree";

/** Lower is better: the whole name, its start, the start of a word, anywhere. */
function rankOf(name: string, key: string): number {
  const at = name.indexOf(key);
  if (at < 0) return Infinity;
  return name === key ? 0 : at === 0 ? 2 : /[\p{L}\p{N}]/u.test(name.charAt(at - 1)) ? 6 : 4;
}

export const startsWordOf = (tag: TagRow, key: string): boolean => rankOf(keysOf(tag).name, key) <= 4;

/** Whether each of these keys is part of a tag above, in this order. */
function isBelow(tree: Tree, tag: TagRow, keys: readonly string[]): boolean {
  const found = tree
    .trail(tag.parentId)
    .reduce((count, above) => count + (keysOf(above).name.includes(keys[count] ?? "\0") ? 1 : 0), 0);
  return found === keys.length;
}

export interface Suggestions {
  tags: TagRow[];
  /** The key of the part of the text that was looked for in names and synonyms. */
  match: string;
}

/** The best tags for some text. `prog > ru` finds `programming > ruby`. */
export function suggestTags(
  tree: Tree,
  text: string,
  most: number,
  allowed: (tag: TagRow) => boolean = () => true,
): Suggestions {
  const above = splitPath(text).map(nameKey);
  const match = above.pop() ?? "";
  if (!match && above.length === 0)
    return { tags: tree.children(null).filter(allowed).slice(0, most), match };

  const byRank: TagRow[][] = Array.from({ length: 8 }, () => []);
  for (const tag of tagsHolding(tree, match)) {
    const { name, synonyms, others } = keysOf(tag);
    const rank = (others.length > 0 ? [...synonyms, ...others] : synonyms).reduce(
      (best, synonym) => Math.min(best, rankOf(synonym, match) + 1),
      rankOf(name, match),
    );
    byRank[rank]?.push(tag);
  }
  // A letter is in most names, so only the best few are checked.
  const tags: TagRow[] = [];
  for (const equals of byRank) {
    for (const tag of equals.sort((a, b) => a.name.length - b.name.length)) {
      if (allowed(tag) && (above.length === 0 || isBelow(tree, tag, above))) tags.push(tag);
      if (tags.length === most) return { tags, match };
    }
  }
  return { tags, match };
}
