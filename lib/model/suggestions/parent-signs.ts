import { groupBy, idsOf, sum, unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { Tree } from "@/lib/model/tags/tree";
import { Collection } from "./collection";

// What the names in a tree say of where a tag belongs.

/** Fitted on leaves of several public taxonomies. */
export const PARENT_WEIGHTS = {
  base: -8.9,
  /** How alike the two names are. */
  alike: 4.2,
  /** How alike its children's are, and the share of them that end or start as the tag does. */
  children: 0.3,
  childEnds: 2.4,
  childStarts: 1.7,
  /** How much likelier the tag's words are there than elsewhere. */
  typical: 1.3,
  /** How much of the tag's name is in those of its children, itself and the tags above. */
  covered: 0.2,
  /** How alike in spelling it or a child is. */
  spelled: 0.9,
  /** Whether a child has the very same words, so that the tag is its namesake from another branch. */
  hasNamesake: -2.4,
  /** Its shape: the number of its children, and the share of them that are leaves. */
  size: 0.6,
  holdsLeaves: 1.7,
  isLeaf: -1.5,
  isLoose: -1.9,
};

export type ParentSigns = Record<keyof typeof PARENT_WEIGHTS, number>;

const CHILDREN_READ = 200;

/** At the top, with nothing inside it and under nothing. */
export const isLoose = (tree: Tree, { id, parentId }: TagRow): boolean =>
  parentId === null && tree.subTags(id).length === 0 && tree.alsoUnder(id).length === 0;

/** The `breadth` tags with a name most like this one's, and their parents, each with the child that is more alike than it is. */
export function parentCandidates(
  { tree, tags, spellings }: Collection,
  tagId: string,
  breadth = 120,
): { id: string; signs: ParentSigns; sibling: TagRow | undefined }[] {
  const termsOf = (id: string): readonly string[] => tags.entries.get(id)?.terms ?? [];
  const terms = termsOf(tagId);
  const alike = new Map(tags.nearest(terms, breadth, tagId).map(([{ id }, similarity]) => [id, similarity]));
  const byParent = groupBy(alike, ([id]) => tree.get(id).parentId);

  const spelled = new Map(
    spellings
      .nearest(spellings.entries.get(tagId)?.terms ?? [], breadth / 4, tagId)
      .map(([{ id }, similarity]) => [id, similarity]),
  );
  const spelledByParent = groupBy(spelled, ([id]) => tree.get(id).parentId);

  return unique([...alike.keys(), ...byParent.keys(), ...spelled.keys(), ...spelledByParent.keys()]).flatMap(
    (id) => {
      const tag = tree.find(id);
      if (!tag || tag.id === tagId) return [];
      const own = termsOf(tag.id);
      const childIds = idsOf(tree.children(id).slice(0, CHILDREN_READ)).filter((child) => child !== tagId);
      const children = childIds.map(termsOf);
      const similar = byParent.get(id) ?? [];
      const share = (at: number): number =>
        Math.sqrt(children.filter((child) => child.at(at) === terms.at(at)).length / (children.length + 1));
      const holders = (term: string): number =>
        [own, ...children].filter((name) => name.includes(term)).length;
      const lift = (term: string): number =>
        holders(term) / (children.length + 3) / (tags.count(term) / tags.entries.size);
      const above = tree.trail(tag.parentId).flatMap((other) => termsOf(other.id));
      const signs = {
        base: 1,
        alike: alike.get(tag.id) ?? 0,
        children: Math.log1p(sum(similar.map(([, similarity]) => similarity))),
        childEnds: share(-1),
        childStarts: share(0),
        typical: sum(terms.map((term) => Math.log1p(lift(term) / 5))) / 5,
        covered: tags.coverage(terms, (term) => holders(term) > 0 || above.includes(term)),
        size: Math.log1p(children.length),
        spelled: Math.max(spelled.get(tag.id) ?? 0, spelledByParent.get(tag.id)?.[0]?.[1] ?? 0),
        hasNamesake: Number((similar[0]?.[1] ?? 0) > 0.98),
        holdsLeaves:
          childIds.filter((child) => tree.children(child).length === 0).length / (childIds.length + 1),
        isLeaf: Number(children.length === 0),
        isLoose: Number(children.length === 0 && tag.parentId === null),
      };
      const [siblingId, closest = 0] = similar[0] ?? [];
      return { id: tag.id, signs, sibling: closest > signs.alike ? tree.find(siblingId) : undefined };
    },
  );
}
