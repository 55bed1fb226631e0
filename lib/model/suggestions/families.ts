import { highest, increase } from "@/lib/model/collections";
import { Tree } from "@/lib/model/tags/tree";
import { Collection } from "./collection";

/** What the names of one tag's children have in common. */
export interface Family {
  size: number;
  leaves: number;
  /** How many of the names hold each term, start with it, and end with it. */
  holding: Map<string, number>;
  starting: Map<string | undefined, number>;
  ending: Map<string | undefined, number>;
  /** The number of terms in all the names. */
  length: number;
  /** How many names share a term with their parent's, and how many share none with any tag. */
  echoes: number;
  strangers: number;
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
    ...{ holding: new Map(), starting: new Map(), ending: new Map() },
  };
  for (const child of children) {
    const terms = collection.termsOf(child.id);
    for (const term of terms) increase(family.holding, term);
    increase(family.starting, terms[0]);
    increase(family.ending, terms.at(-1));
    family.length += terms.length;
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
