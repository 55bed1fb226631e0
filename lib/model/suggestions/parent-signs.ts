import { groupBy, highest, idsOf, increase, present, sum, unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { Tree } from "@/lib/model/tags/tree";
import { Collection } from "./collection";
import { familyOf, isStranger, kinOf, largestParents } from "./families";
import type { ParentSigns } from "./parent-weights";
import type { Indexed, TermIndex } from "./term-index";

// What the names in a tree say of where a tag belongs.

export interface ParentCandidate {
  id: string;
  signs: ParentSigns;
  /** The child whose name is more like the tag's than its own is. */
  sibling: TagRow | undefined;
}

/** At the top, with nothing inside it and under nothing. */
export const isLoose = (tree: Tree, { id, parentId }: TagRow): boolean =>
  parentId === null && tree.subTags(id).length === 0 && tree.alsoUnder(id).length === 0;

/** The tags most like one, with how alike they are, the closest first. */
const mostLike = <Entry extends Indexed>(
  index: TermIndex<Entry>,
  id: string,
  most: number,
): Map<string, number> =>
  new Map(index.nearest(index.entries.get(id)?.terms ?? [], most, id).map(([tag, alike]) => [tag.id, alike]));

/** A tag's grandparent, and the first of its children and siblings that have children. */
function parentsAround(tree: Tree, id: string): string[] {
  const parent = tree.find(tree.get(id).parentId);
  const near = [id, ...(parent ? [parent.id] : [])].flatMap((own) => tree.children(own).slice(0, 200));
  return [
    ...idsOf(near.filter((tag) => tree.children(tag.id).length > 0).slice(0, 30)),
    ...(parent?.parentId ? [parent.parentId] : []),
  ];
}

/** The families most like those that these tags are in. */
function kinOfParents(collection: Collection, alike: [string, number][]): Map<string, number> {
  const kin = new Map<string, number>();
  for (const [id, similarity] of alike) {
    const { parentId } = collection.tree.get(id);
    for (const [other, shared] of parentId ? kinOf(collection, parentId) : [])
      kin.set(other, Math.max(kin.get(other) ?? 0, similarity * Math.sqrt(shared)));
  }
  return kin;
}

/** The `breadth` tags with a name most like this one's, the parents around them and their kin, and the largest parents. */
export function parentCandidates(collection: Collection, tagId: string, breadth: number): ParentCandidate[] {
  const { tree, tags, spellings } = collection;
  const terms = collection.termsOf(tagId);
  const [alike, spelled] = [mostLike(tags, tagId, breadth), mostLike(spellings, tagId, breadth / 4)];
  const parentOf = (id: string): string | null | undefined => tree.find(id)?.parentId;
  const byParent = groupBy(alike, ([id]) => parentOf(id));
  const spelledByParent = groupBy(spelled, ([id]) => parentOf(id));
  const hasNamesake = (id: string): boolean => (byParent.get(id)?.[0]?.[1] ?? 0) > 0.98;
  const likeness = new Map<string, number>();
  for (const [id, similarity] of alike)
    for (const above of tree.trail(id).slice(0, -1)) increase(likeness, above.id, similarity ** 2);
  const allLikeness = sum([...alike.values()].map((similarity) => similarity ** 2)) + 0.1;

  const kin = kinOfParents(collection, [...alike].slice(0, breadth / 10));
  for (const id of kin.keys()) if (hasNamesake(id)) kin.delete(id);

  const [counts, isStrange] = [terms.map((term) => tags.count(term)), isStranger(collection, terms)];
  function candidate({ id, parentId }: TagRow): ParentCandidate {
    const [own, family] = [collection.termsOf(id), familyOf(collection, id)];
    const { size } = family;
    const holders = (term: string): number => (family.holding.get(term) ?? 0) + Number(own.includes(term));
    const owned = terms.map((term, at) => holders(term) / present(counts[at]));
    const sameEnds = family.ending.get(terms.at(-1)) ?? 0;
    const [siblingId, closest = 0] = byParent.get(id)?.[0] ?? [];
    const [spelledId, closestSpelled = 0] = spelledByParent.get(id)?.[0] ?? [];
    const signs = {
      base: 1,
      alike: alike.get(id) ?? 0,
      spelled: Math.max(spelled.get(id) ?? 0, closestSpelled),
      childAlike: closest,
      covered: tags.coverage(own, (term) => terms.includes(term)),
      endsAlike: Number(own.at(-1) === terms.at(-1)),
      kin: kin.get(id) ?? 0,
      sameLength: Math.log(((family.lengths.get(terms.length) ?? 0) + 0.5) / (size + 2)),
      depth: tree.trail(id).length / 5,
      childEnds: Math.sqrt(sameEnds / (size + 1)),
      childStarts: Math.sqrt((family.starting.get(terms[0]) ?? 0) / (size + 1)),
      typical: sum(owned.map((share) => Math.log1p((share * tags.entries.size) / (size + 3) / 5))) / 5,
      owns: Math.max(0, ...owned),
      newWords:
        owned.filter((share) => share === 0).length *
        Math.log((family.holding.size + 2) / (family.length + 3)),
      strangers: isStrange ? Math.log1p(family.strangers) : 0,
      oddEnd: size > 0 && sameEnds === 0 ? 1 - family.ending.size / size : 0,
      noEcho: terms.some((term) => own.includes(term)) ? 0 : family.echoes / (size + 1),
      region: Math.sqrt((likeness.get(parentId ?? id) ?? 0) / allLikeness),
      hasNamesake: Number(hasNamesake(id)),
      size: Math.log1p(size),
      holdsLeaves: family.leaves / (size + 1),
      isLeaf: Number(size === 0),
      isLoose: Number(size === 0 && parentId === null),
    };
    const isChildCloser = siblingId ? closest > signs.alike : signs.alike === 0;
    return { id, signs, sibling: isChildCloser ? tree.find(siblingId ?? spelledId) : undefined };
  }

  return unique([
    ...[alike, byParent, spelled, spelledByParent].flatMap((found) => [...found.keys()]),
    ...[...alike.keys()].slice(0, breadth / 12).flatMap((id) => parentsAround(tree, id)),
    ...highest(kin, breadth / 8).map(([id]) => id),
    ...largestParents(tree).slice(0, breadth / 8),
  ]).flatMap((id) => (id && id !== tagId ? candidate(tree.get(id)) : []));
}
