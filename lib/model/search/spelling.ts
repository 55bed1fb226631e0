import { groupBy, present, unique } from "@/lib/model/collections";
import { wordsOf } from "./words";

/** The fewest letters to add, drop, change or swap with a neighbour, to make one word of another. */
export function editDistance(one: string, other: string): number {
  const [a, b] = [[...one], [...other]];
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (const [i, letter] of a.entries()) {
    const row = [i + 1];
    for (const [j, match] of b.entries()) {
      const swap = letter === b[j - 1] && match === a[i - 1] ? present(older[j - 1]) + 1 : Infinity;
      row.push(
        Math.min(
          present(previous[j]) + Number(letter !== match),
          present(previous[j + 1]) + 1,
          present(row[j]) + 1,
          swap,
        ),
      );
    }
    [older, previous] = [previous, row];
  }
  return present(previous[b.length]);
}

/** The candidate that a word is most likely a slip for: the nearest, and among those the one given most often. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  const most = word.length < 4 ? 0 : word.length < 7 ? 1 : 2;
  const similar = [...candidates].filter((candidate) => Math.abs(candidate.length - word.length) <= most);
  return [...groupBy(similar, (candidate) => candidate)]
    .map(([candidate, { length }]) => ({
      candidate,
      count: length,
      distance: editDistance(wordsOf(word), wordsOf(candidate)),
    }))
    .filter(({ distance }) => distance <= most)
    .sort((a, b) => a.distance - b.distance || b.count - a.count)[0]?.candidate;
}

const ALPHABETS = [
  "abcdefghijklmnopqrstuvwxyz",
  "абвгдежзийклмнопрстуфхцчшщъыьэюяіїєґ",
  "αβγδεζηθικλμνξοπρστυφχψω",
];

/** Every word that is one slip away, to look up where there is no list of words to compare with. */
export function oneSlipFrom(word: string): string[] {
  const letters = [...word];
  const alphabet = unique([
    ...(ALPHABETS.find((known) => known.includes(letters[0] ?? "")) ?? ""),
    ...letters,
  ]);
  const spliced = (at: number, count: number, ...added: string[]): string =>
    letters.toSpliced(at, count, ...added).join("");
  return unique(
    [...letters, ""].flatMap((letter, at) => [
      spliced(at, 1),
      spliced(at, 2, letters[at + 1] ?? "", letter),
      ...alphabet.flatMap((other) => [spliced(at, 0, other), spliced(at, 1, other)]),
    ]),
  );
}
