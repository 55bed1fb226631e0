import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { atPath, tagsCalled, tagsKnownAs } from "@/lib/model/tags/lookup";
import type { Tree } from "@/lib/model/tags/tree";
import type { Term } from "./query";

export type TagTerm = Extract<Term, { type: "tag" }>;

/** The keys that a tree must hold the tags of, for `tagsOfTerm` to be right. */
export const keysOfTerm = ({ path }: TagTerm): string[] =>
  path.flatMap((name) => [name, ...name.split(".")]).map(nameKey);

export function tagsOfTerm(tree: Tree, { path, rooted }: TagTerm): readonly TagRow[] {
  if (rooted) return atPath(tree, path);
  const [name = ""] = path;
  const found = tagsCalled(tree, name);
  const dotted = found.length > 0 ? found : atPath(tree, name.split("."));
  return dotted.length > 0 ? dotted : tagsKnownAs(tree, name);
}

/** The shortest term that means this tag and no other. */
export function termFor(tree: Tree, tag: TagRow, direct = false): TagTerm {
  const byName: TagTerm = { type: "tag", path: [tag.name], rooted: false, direct };
  return tagsOfTerm(tree, byName).length === 1
    ? byName
    : { ...byName, path: tree.path(tag.id), rooted: true };
}
