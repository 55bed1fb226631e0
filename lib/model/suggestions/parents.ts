import { groupBy, present, unique } from "@/lib/model/collections";
import { sameName } from "@/lib/model/names";
import { paced } from "@/lib/model/paced";
import type { TagRow } from "@/lib/model/rows";
import { tagsCalled } from "@/lib/model/tags/lookup";
import { Tree } from "@/lib/model/tags/tree";
import { counted, formatNumber, quoted } from "@/lib/model/words";
import { Collection, namedIn } from "./collection";
import { type ParentCandidate, parentCandidates } from "./parent-signs";
import { PARENT_WEIGHTS } from "./parent-weights";
import { type Nesting, SCORES, type Suggested } from "./proposals";
import { tagTerm } from "./terms";
import { probability } from "./weights";

export interface Placing {
  collection: Collection;
  /** How many items have each tag. */
  counts: ReadonlyMap<string, number>;
  /** Published ontologies, by name. */
  ontologies: ReadonlyMap<string, Tree>;
}

function whyByName(tree: Tree, { id, signs, sibling }: ParentCandidate): string {
  if (sibling) return `${quoted(sibling.name)} is there.`;
  if (signs.alike + signs.spelled > 0) return "Their names are alike.";
  if (signs.kin > 0.1) return "Elsewhere, a similar name stands among tags like the ones here.";
  return signs.region > 0.2
    ? "Tags with similar names are close to it."
    : `It holds ${counted(tree.children(id).length, "tag")}.`;
}

function byNames({ collection }: Placing, tag: TagRow, most: number): Suggested[] {
  return parentCandidates(collection, tag.id, 16 * most).map((found) => ({
    id: found.id,
    score: probability(PARENT_WEIGHTS, found.signs),
    get why() {
      return whyByName(collection.tree, found);
    },
  }));
}

/** A broader tag is used more, and is on most of the items of a narrower one, or is a part of its name. */
function byUse({ collection, counts }: Placing, tag: TagRow): Suggested[] {
  const { tags, tree, items } = collection;
  const tagged = items.holding(tagTerm(tag.id), 200);
  const [total, shared] = [
    tagged.length,
    groupBy(
      tagged.flatMap(({ tagIds }) => tagIds),
      (id) => id,
    ),
  ];
  const words = tags.entries.get(tag.id)?.names[0]?.words ?? [];
  const inName = new Map(
    [...namedIn(collection, words)].flatMap(({ id, words: part }) =>
      part.length < words.length ? [[id, part]] : [],
    ),
  );

  return unique([...shared.keys(), ...inName.keys()]).flatMap((id): Suggested[] => {
    const [own, theirs, both] = [counts.get(tag.id) ?? 0, counts.get(id) ?? 0, shared.get(id)?.length ?? 0];
    if (!tree.find(id) || id === tag.id || theirs < own) return [];
    if (tags.entries.get(id)?.names[0]?.words.join(" ").includes(words.join(" "))) return [];
    // A tag that is on everything, such as "to read", is nothing's parent.
    const everywhere = collection.uses(id) / Math.max(items.entries.size, 50);
    const broader = Math.min(Math.log2((theirs + 1) / (own + 1)) / 1.5, 1);
    const together = (Math.max(both / (total + 1.2) - everywhere, 0) / (1.01 - everywhere)) * broader;
    // Within a taxonomy that no item uses, `byNames` knows better: coffee cakes are not under coffee.
    const part = theirs > 0 || tree.get(id).parentId === null ? inName.get(id) : undefined;
    if (!part)
      return [
        {
          id,
          score: together,
          why: `${formatNumber(both)} of its ${counted(total, "item")} ${both === 1 ? "has" : "have"} that tag too.`,
        },
      ];

    // Alone, `new` in `new york` says little. It says more if that tag is well used, or ends the name.
    const established = Math.min(Math.log2(1 + theirs + tree.children(id).length) / 5, 1);
    const named =
      0.25 + 0.25 * established + 0.1 * Number(part.at(-1) === words.at(-1)) + 0.05 * (part.length - 1);
    const isUnrelated = both === 0 && total >= 5 && part.at(-1) !== words.at(-1);
    const score = 1 - (1 - (isUnrelated ? named / 2 : named)) * (1 - together);
    return [{ id, score, why: `Its name holds ${quoted(tree.get(id).name)}.` }];
  });
}

/** The user's tags that stand above this name in an ontology. */
function byOntologies({ collection: { tree }, ontologies }: Placing, tag: TagRow): Suggested[] {
  return [...ontologies].flatMap(([name, ontology]) => {
    const namesakes = tagsCalled(ontology, tag.name.replaceAll("_", " ")).slice(0, 5);
    return namesakes.flatMap((theirs) =>
      [...ontology.above([theirs.id])].flatMap((aboveId, distance) => {
        const above = ontology.get(aboveId);
        const own = [above.name, ...above.synonyms].flatMap((text) => tagsCalled(tree, text));
        const why = `${quoted(name)} has it under ${quoted(above.name)}.`;
        return own.map(({ id }) => ({
          id,
          why,
          score: (0.85 * 0.95 ** distance) / own.length / Math.sqrt(namesakes.length),
        }));
      }),
    );
  });
}

/** Where a tag might go, the best first. Each is a place that it could be moved to. */
export function parentsFor(placing: Placing, tag: TagRow, most: number): Suggested[] {
  const { tree } = placing.collection;
  const found = [byNames, byUse, byOntologies].flatMap((source) => source(placing, tag, most));
  const ranked = [...groupBy(found, ({ id }) => id).values()]
    .map((reasons) => ({
      best: present(reasons.sort((a, b) => b.score - a.score)[0]),
      score: 1 - reasons.reduce((doubt, { score }) => doubt * (1 - score), 1),
    }))
    .sort((a, b) => b.score - a.score);

  const fits = ({ id }: Suggested): boolean =>
    id !== tag.id &&
    id !== tag.parentId &&
    !tree.above([id]).has(tag.id) &&
    !tagsCalled(tree, tag.name).some((other) => other.parentId === id && sameName(other.name, tag.name));
  return ranked
    .slice(0, 4 * most)
    .map(({ best, score }) => ({ ...best, score }))
    .filter(fits)
    .slice(0, most);
}

/** A parent for each of these tags that has a likely one. All of them together make a valid tree. */
export async function proposeNesting(placing: Placing, loose: readonly TagRow[]): Promise<Nesting[]> {
  const found: Nesting[] = [];
  for await (const tag of paced(loose)) {
    const [best] = parentsFor(placing, tag, 1);
    if (best && best.score >= SCORES.possibleParent) found.push({ ...best, tagId: tag.id });
  }
  const planned = new Map<string, string>();
  const leadsTo = (from: string | undefined, to: string): boolean =>
    from !== undefined && (from === to || leadsTo(planned.get(from), to));
  return found
    .sort((a, b) => b.score - a.score)
    .filter(({ tagId, id }) => !leadsTo(id, tagId) && planned.set(tagId, id));
}
