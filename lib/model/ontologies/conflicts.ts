import { groupBy } from "@/lib/model/collections";
import { tagsOnCycles, tagsTooDeep } from "@/lib/model/tags/cycles";
import { placeKey } from "@/lib/model/tags/lookup";
import type { Candidate, Step } from "./three-way";

const firstTaken = ({ taken }: Candidate, steps: Step[]): Step[] =>
  steps.filter((step) => taken.has(step)).slice(0, 1);

function cycles(candidate: Candidate): Step[] {
  const tangled = [...tagsOnCycles(candidate.tree)];
  const links = tangled.flatMap((id) =>
    candidate.tree
      .alsoUnder(id)
      .flatMap((parent): Step[] => (tangled.includes(parent) ? [`link ${id} ${parent}`] : [])),
  );
  return firstTaken(candidate, [...links, ...tangled.map((id): Step => `move ${id}`)]);
}

function clashes(candidate: Candidate): Step[] {
  const namesakes = [...groupBy(candidate.tree.tags(), placeKey).values()].filter((tags) => tags.length > 1);
  return namesakes.flatMap((tags) => {
    const steps = (["rename", "move", "add"] as const).flatMap((kind) =>
      tags.map(({ id }): Step => `${kind} ${id}`).reverse(),
    );
    return firstTaken(candidate, steps);
  });
}

function tooDeep(candidate: Candidate): Step[] {
  const { tree } = candidate;
  return tagsTooDeep(tree).flatMap(({ id }) =>
    firstTaken(candidate, [`add ${id}`, ...tree.trail(id).map((tag): Step => `move ${tag.id}`)]),
  );
}

/** Steps to skip next. The user's own tree breaks no rule, so skipping always ends in a tree that breaks none. */
export function conflictsOf(candidate: Candidate): Step[] {
  for (const find of [cycles, clashes, tooDeep]) {
    const steps = find(candidate);
    if (steps.length > 0) return steps;
  }
  return [];
}
