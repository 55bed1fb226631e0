import { present } from "@/lib/model/collections";
import { hostOf } from "@/lib/model/items/address";
import { paced } from "@/lib/model/paced";
import { quoted } from "@/lib/model/words";
import { Collection, type TaggedItem } from "./collection";
import type { Suggested } from "./proposals";
import { type Asked, type Candidate, candidatesFor } from "./tag-signs";
import { TAG_WEIGHTS, type TagSigns } from "./tag-weights";
import { termsOfWords, TEXT_READ, wordsIn } from "./terms";
import { type Example, fitWeights, probability } from "./weights";

/** The newest items are first used as a test, to learn which signs to trust for this person. */
const MOST_TESTED = 400;
const STIFFNESS = 30;

/** Learns items, the oldest first, and returns the weights that suit them. */
export async function learnItems(collection: Collection, items: readonly TaggedItem[]): Promise<TagSigns> {
  const split = items.length - Math.min(Math.floor(items.length / 5), MOST_TESTED);
  for await (const item of paced(items.slice(0, split))) collection.learnItem(item);

  const examples: Example<keyof TagSigns>[] = [];
  for await (const { tagIds, ...item } of paced(items.slice(split))) {
    // A tag that had never been used says nothing of the signs: this item may be what it was made for.
    for (const { id, signs } of candidatesFor(collection, item))
      if (collection.uses(id) > 0) examples.push({ signs, wasRight: tagIds.includes(id) });
  }
  for await (const item of paced(items.slice(split))) collection.learnItem(item);
  return fitWeights(TAG_WEIGHTS, examples, STIFFNESS);
}

function whyTag(
  { tree }: Collection,
  asked: Asked,
  { id, signs, named, similar, telling }: Candidate,
): string {
  const { title = "", url, body = "" } = asked;
  if (named) {
    const what = named === tree.get(id).name ? "Its name" : `Its synonym ${quoted(named)}`;
    return `${what} is in the ${signs.inTitle ? "title" : body && !url ? "text" : body ? "address or text" : "address"}.`;
  }
  const word = `${title} ${body.slice(0, TEXT_READ)} ${url ?? ""}`
    .split(/[^\p{L}\p{N}\p{M}+#]+/u)
    .find((text) => telling && termsOfWords(wordsIn(text)).includes(telling));
  const reasons: [number, string][] = [
    [signs.closest * 1.5, `You gave it to ${quoted(similar?.title ?? "")}.`],
    [word ? signs.word : 0, `You often use it for items with ${quoted(word ?? "")}.`],
    [signs.site, `You often use it for ${hostOf(url ?? null)}.`],
    [signs.company, "It often goes with this item's other tags."],
    [signs.described * 1.5, "Its description has words of this item."],
    [signs.partly * 0.8, "Words of its name are in this item."],
    [signs.within * 0.6, "Its name is part of a word in this item."],
    [signs.lately * 0.05, "You have used it often of late."],
  ];
  return present(reasons.sort((a, b) => b[0] - a[0])[0])[1];
}

/** Every candidate, the best first. */
export const scoredTags = (collection: Collection, weights: TagSigns, asked: Asked): Suggested[] =>
  candidatesFor(collection, asked)
    .map((found) => ({
      id: found.id,
      // The weights were fitted on tags with a history. One that has none goes by its name, as in a new tree.
      score: probability(collection.uses(found.id) > 0 ? weights : TAG_WEIGHTS, found.signs),
      get why() {
        return whyTag(collection, asked, found);
      },
    }))
    .sort((a, b) => b.score - a.score);

/** The best tags for an item. One that the item's tags imply is left out, and so is one that a fair suggestion does. */
export function tagsForItem(
  collection: Collection,
  weights: TagSigns,
  asked: Asked,
  most: number,
): Suggested[] {
  const { tree } = collection;
  const implied = tree.above(asked.tagIds ?? []);
  const ranked = scoredTags(collection, weights, asked);
  const scores = new Map(ranked.map(({ id, score }) => [id, score]));
  for (const { id: exact, score } of ranked.slice(0, most + 1))
    for (const id of tree.above([exact])) if (score >= (scores.get(id) ?? 0) / 3) implied.add(id);
  return ranked.filter(({ id }) => !implied.has(id)).slice(0, most);
}
