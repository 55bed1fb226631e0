import { highest, increase } from "@/lib/model/collections";
import { Tree } from "@/lib/model/tags/tree";
import { Collection, nameTerm } from "./collection";

/** What the names of one tag's children have in common. */
export interface Family {
  size: number;
  leaves: number;
  /** How many of the names hold each term, start with it, and end with it. */
  holding: Map<string, number>;
  starting: Map<string | undefined, number>;
  ending: Map<string | undefined, number>;
  /** The number of terms in all the names, and how many names have each number of them. */
  length: number;
  lengths: Map<number, number>;
  /** How many names share a term with their parent's, and how many share none with any tag. */
  echoes: number;
  strangers: number;
  /** See `kinOf`. */
  kin?: [string, number][];
}

const CHILDREN_READ = 200;
const LARGEST = 16;

// A tree never changes, so what is worked out from one holds for as long as it lives.
const families = new WeakMap<Tree, Map<string, Family>>();
const largest = new WeakMap<Tree, string[]>();

function describeFamily(collection: Collection, id: string): Family {
  const { tree } = collection;
  const [own, children] = [collection.termsOf(id), tree.children(id).slice(0, CHILDREN_READ)];
  const family: Family = {
    ...{ size: children.length, leaves: 0, length: 0, echoes: 0, strangers: 0 },
    ...{ holding: new Map(), starting: new Map(), ending: new Map(), lengths: new Map() },
  };
  for (const child of children) {
    const terms = collection.termsOf(child.id);
    for (const term of terms) increase(family.holding, term);
    increase(family.starting, terms[0]);
    increase(family.ending, terms.at(-1));
    family.length += terms.length;
    increase(family.lengths, terms.length);
    family.leaves += Number(tree.children(child.id).length === 0);
    family.echoes += Number(terms.some((term) => own.includes(term)));
    family.strangers += Number(isStranger(collection, terms));
  }
  return family;
}

/** Whether no other tag has any of these terms in its name. */
export const isStranger = ({ tags }: Collection, terms: readonly string[]): boolean =>
  terms.every((term) => tags.count(term) === 1);

export function familyOf(collection: Collection, id: string): Family {
  const known = families.get(collection.tree) ?? new Map<string, Family>();
  const family = known.get(id) ?? describeFamily(collection, id);
  if (family.size > 0) families.set(collection.tree, known.set(id, family));
  return family;
}

const COMPARED = 40;

function findKin(collection: Collection, id: string): [string, number][] {
  const { tree, tags } = collection;
  const parentsOf = (term: string): Set<string> =>
    new Set(tags.holding(term, COMPARED).flatMap((tag) => tree.get(tag.id).parentId ?? []));
  const children = tree.children(id).slice(0, COMPARED);
  const shared = new Map<string, number>();
  for (const child of children) {
    const namesakes = parentsOf(nameTerm(tags.entries.get(child.id)?.names[0]?.words ?? []));
    const end = collection.termsOf(child.id).at(-1) ?? "";
    const alike = tags.count(end) < COMPARED ? parentsOf(end) : new Set<string>();
    for (const other of new Set([...namesakes, ...alike]))
      increase(shared, other, namesakes.has(other) ? 1 : 0.5 / Math.sqrt(alike.size));
  }
  shared.delete(id);
  for (const [other, count] of shared)
    shared.set(other, count / Math.sqrt(children.length * (tree.children(other).length + 1)));
  return highest(shared, COMPARED);
}

/** Other tags whose children are named as this one's are, such as men's and women's shoes, with how alike they are. */
export const kinOf = (collection: Collection, id: string): [string, number][] =>
  (familyOf(collection, id).kin ??= findKin(collection, id));

/** The tags with the most children, the largest first. */
export function largestParents(tree: Tree): string[] {
  let ids = largest.get(tree);
  if (!ids) {
    const sizes = new Map<string, number>();
    for (const { parentId } of tree.tags()) if (parentId) increase(sizes, parentId);
    largest.set(tree, (ids = highest(sizes, LARGEST).map(([id]) => id)));
  }
  return ids;
}
