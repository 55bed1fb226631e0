import { idsOf } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { tagInLanguage } from "@/lib/model/tags/languages";
import { Tree } from "@/lib/model/tags/tree";

export interface TagLink {
  id: string;
  name: string;
  code: string | null;
}

/** All that the page of a published tag shows. */
export interface TagPage {
  tag: TagRow;
  path: TagLink[];
  children: TagLink[];
  /** How many children there are, of which `children` are some. */
  childCount: number;
  inside: number;
  alsoUnder: TagLink[];
  related: TagLink[];
}

export const CHILDREN_A_PAGE = 500;

export const linkTo = (tag: TagRow, language: string | null): TagLink => ({
  id: tag.id,
  name: tagInLanguage(tag, language).name,
  code: tag.code,
});

export function tagPage(tree: Tree, id: string, language: string | null = null, skip = 0): TagPage {
  const links = (ids: readonly string[]): TagLink[] => ids.map((other) => linkTo(tree.get(other), language));
  const [tag, children] = [tree.get(id), tree.subTags(id)];
  return {
    tag: tagInLanguage(tag, language),
    path: links(idsOf(tree.trail(tag.parentId))),
    children: links(children.slice(skip, skip + CHILDREN_A_PAGE)),
    childCount: children.length,
    inside: tree.descendants(id).length,
    alsoUnder: links(tree.alsoUnder(id)),
    related: links(tag.related),
  };
}
