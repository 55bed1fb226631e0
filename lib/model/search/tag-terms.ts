import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { atPath, tagsCalled } from "@/lib/model/tags/lookup";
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
  return found.length > 0 ? found : atPath(tree, name.split("."));
}

/** The shortest term that means this tag and no other. */
export function termFor(tree: Tree, tag: TagRow, direct = false): TagTerm {
  const byName: TagTerm = { type: "tag", path: [tag.name], rooted: false, direct };
  return tagsOfTerm(tree, byName).length === 1
    ? byName
    : { ...byName, path: tree.path(tag.id), rooted: true };
}
