import { present } from "@/lib/model/collections";
import type { AdoptionRow, Origin, TagRow } from "@/lib/model/rows";
import { placeKey } from "@/lib/model/tags/lookup";
import { withMutualRelations } from "@/lib/model/tags/plan-related";
import { Tree } from "@/lib/model/tags/tree";
import { conflictsOf } from "./conflicts";
import { differencesOf } from "./differences";
import { mergeReplaced, replacementsFor } from "./replacements";
import { ordered } from "./sibling-order";
import { type Candidate, mergeSides, type Sides, type Step } from "./three-way";
import { Counterparts, coveredBy, type Translation } from "./translate";
import type { AdoptionReport } from "./views";

interface Followed extends Pick<AdoptionRow, "branches"> {
  version: Tree;
}

export interface AdoptionInput {
  ontologyId: string;
  mine: Tree;
  /** The user's tags that have items. */
  tagged: ReadonlySet<string>;
  from: Followed;
  to: Followed;
  /** A branch to bring back, although the user deleted it. */
  restore?: AdoptionRow["branches"][number];
}

function sidesOf({ ontologyId, mine, tagged, from, to, restore }: AdoptionInput): Sides {
  const live = coveredBy(to.version, to.branches);
  const counterparts = new Counterparts(mine, ontologyId, live);
  const known = coveredBy(from.version, from.branches);
  if (restore) {
    const wanted = [...coveredBy(to.version, [restore])];
    if (!wanted.some((id) => counterparts.has(id))) for (const id of wanted) known.delete(id);
  }
  const isOwn = (tag: TagRow): boolean =>
    tag.origins.some((origin) => origin.joined || origin.claims || origin.ontologyId !== ontologyId);
  const anchors = to.branches.flatMap(({ parentId }) => parentId ?? []);
  return {
    mine,
    base: counterparts.translate(from.version, known, from.branches),
    next: counterparts.translate(to.version, live, to.branches),
    pinned: new Set([...tagged, ...anchors, ...[...mine.tags()].filter(isOwn).map(({ id }) => id)]),
  };
}

/** The user's tags that stand where the ontology adds one, each with the origin that it takes on. */
function findJoins({ next, mine }: Sides, { tree, taken }: Candidate): Map<string, Origin> {
  const holders = new Map(
    [...tree.tags()].filter(({ id }) => mine.find(id)).map((tag) => [placeKey(tag), tag.id]),
  );
  const joinedAs = new Map<string | null, string>();
  const joins = new Map<string, Origin>();
  for (const theirs of next.values()) {
    if (!taken.has(`add ${theirs.id}`)) continue;
    const holder = holders.get(
      placeKey({ ...theirs, parentId: joinedAs.get(theirs.parentId) ?? theirs.parentId }),
    );
    if (!holder || joins.has(holder)) continue;
    joinedAs.set(theirs.id, holder);
    joins.set(holder, { ...present(theirs.origins[0]), joined: true, claims: [] });
  }
  return joins;
}

function withJoins(mine: Tree, joins: ReadonlyMap<string, Origin>): Tree {
  const tags = [...mine.tags()].map((tag) => {
    const origin = joins.get(tag.id);
    return origin ? { ...tag, origins: [...tag.origins, origin] } : tag;
  });
  return Tree.of(tags, mine.links);
}

/** Merges, and skips steps until the result breaks no rule. */
function skipConflicts(sides: Sides, first: Candidate): Candidate {
  const skipped = new Set<Step>();
  for (let candidate = first; ; candidate = mergeSides(sides, skipped)) {
    const conflicts = conflictsOf(candidate);
    if (conflicts.length === 0) return candidate;
    for (const step of conflicts) skipped.add(step);
  }
}

/** Where a tag stands or, if it could not be added, would have stood. */
function pathOf(tree: Tree, next: Translation, id: string | null): string[] {
  if (id === null) return [];
  const theirs = next.get(id);
  return tree.find(id) || !theirs ? tree.path(id) : [...pathOf(tree, next, theirs.parentId), theirs.name];
}

/** The user's tree after following another version. Adopting is the same, from the empty version. */
export async function planAdoption(input: AdoptionInput): Promise<{
  tree: Tree;
  survivors: Map<string, string>;
  report: Omit<AdoptionReport, "version" | "languages">;
}> {
  const { ontologyId, mine, to } = input;
  let sides = sidesOf(input);
  let candidate = mergeSides(sides, new Set());
  const joins = findJoins(sides, candidate);
  if (joins.size > 0) {
    sides = sidesOf({ ...input, mine: withJoins(mine, joins) });
    candidate = mergeSides(sides, new Set());
  }
  const { tree: merged, kept } = skipConflicts(sides, candidate);

  const live = coveredBy(to.version, to.branches);
  const isStale = (origin: Origin): boolean =>
    origin.ontologyId === ontologyId && !live.has(origin.upstreamId);
  const tags = ordered(sides, merged).map((tag) =>
    tag.origins.some(isStale) ? { ...tag, origins: tag.origins.filter((origin) => !isStale(origin)) } : tag,
  );
  const replacements = replacementsFor(sides, to.version);
  const { tree, survivors } = await mergeReplaced(
    Tree.of(withMutualRelations(tags), merged.links),
    sides,
    replacements,
  );
  // A tag that was not in use has gone already, and was replaced all the same.
  for (const [id, into] of replacements)
    if (!tree.find(id) && !survivors.has(id) && tree.find(into)) survivors.set(id, into);
  for (const id of survivors.keys()) kept.delete(id);
  const paths = (ids: Iterable<string>): string[][] => [...ids].map((id) => pathOf(tree, sides.next, id));
  return {
    tree,
    survivors,
    report: {
      ...differencesOf(mine, tree, survivors),
      joined: paths(joins.keys()),
      kept: paths(kept.keys()),
      keptBecause: [...kept.values()].map((reasons) => reasons.join(" ")),
    },
  };
}
