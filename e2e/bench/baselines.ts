import { addTo, groupBy, highest, increase, sum, unique } from "@/lib/model/collections";
import { Tree } from "@/lib/model/tags/tree";

// The plain methods that suggestions are scored beside.

const allTerms = (text: string) =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word.slice(0, 6));
const termsOf = (text: string) => unique(allTerms(text));

/** Cosines by TF-IDF, between a text and each of some others. */
function tfIdf(texts: string[]) {
  const holders = new Map<string, number[]>();
  const terms = texts.map(termsOf);
  terms.forEach((own, index) => own.forEach((term) => addTo(holders, term, index)));
  const rarity = (term: string) => Math.log(texts.length / (holders.get(term)?.length ?? 1));
  const vectors = texts.map(
    (text) =>
      new Map(
        [...groupBy(allTerms(text), (term) => term)].map(([term, { length }]) => [
          term,
          (1 + Math.log(length)) * rarity(term),
        ]),
      ),
  );
  const lengths = vectors.map((vector) => Math.hypot(...vector.values()));
  function nearest(text: string, most: number) {
    const scores = new Map<number, number>();
    for (const term of termsOf(text))
      for (const index of holders.get(term) ?? [])
        increase(scores, index, (rarity(term) * vectors[index]!.get(term)!) / lengths[index]!);
    return highest(scores, most);
  }
  return {
    nearest,
    holding: (wanted: string[]) =>
      (holders.get(wanted[0]!) ?? []).filter((index) => wanted.every((term) => terms[index]!.includes(term))),
  };
}

/** The tags of the 20 nearest items, and those whose name stands in the text, by how often that meant the tag. */
export function baselineTagger(items: { text: string; tags: string[] }[]) {
  const index = tfIdf(items.map(({ text }) => text));
  const names = unique(items.flatMap(({ tags }) => tags)).map((tag) => [tag, termsOf(tag)] as const);
  return (text: string) => {
    const [nearest, terms, scores] = [index.nearest(text, 20), termsOf(text), new Map<string, number>()];
    const total = sum(nearest.map(([, similarity]) => similarity));
    for (const [at, similarity] of nearest)
      for (const tag of items[at]!.tags) increase(scores, tag, similarity / total);
    for (const [tag, name] of names) {
      if (name.length === 0 || !name.every((term) => terms.includes(term))) continue;
      const holders = index.holding(name);
      increase(
        scores,
        tag,
        (holders.filter((at) => items[at]!.tags.includes(tag)).length + 0.5) / (holders.length + 1),
      );
    }
    return highest(scores, 5).map(([tag]) => tag);
  };
}

/** A name against each parent's own and its children's. */
export function baselineParents(tree: Tree) {
  const parents = [...tree.tags()].filter(({ id }) => tree.children(id).length > 0);
  const index = tfIdf(
    parents.map((tag) => [tag, ...tree.children(tag.id)].map(({ name }) => name).join(" ")),
  );
  return (name: string) => index.nearest(name, 5).map(([at]) => parents[at]!.id);
}
