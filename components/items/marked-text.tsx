import { Fragment, type ReactNode } from "react";
import { present } from "@/lib/model/collections";
import { wordsOf } from "@/lib/model/search/words";

/** Each word, and each character of a script without spaces, with where it stands. */
const WORD =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{sc=Thai}]|(?:(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{sc=Thai}])[\p{L}\p{N}\p{M}])+|\S/gu;

/** Where a text holds the words that were searched for, as search compares them. */
export function matchesIn(text: string, wanted: readonly string[]): { start: number; end: number }[] {
  if (wanted.length === 0) return [];
  const phrases = wanted.map(wordsOf).filter((phrase) => phrase && wordsOf(text).includes(phrase));
  const words =
    phrases.length === 0
      ? []
      : [...text.matchAll(WORD)].map((found) => ({
          start: found.index,
          end: found.index + found[0].length,
          folded: wordsOf(found[0]),
        }));
  const matches = [];
  for (let at = 0; at < words.length; at++) {
    const run = phrases
      .map((phrase) => ({ phrase, words: words.slice(at, at + phrase.split(" ").length - 1) }))
      .find(({ phrase, words }) =>
        words
          .map(({ folded }) => folded)
          .join("")
          .startsWith(phrase),
      )?.words;
    if (!run) continue;
    matches.push({ start: present(run[0]).start, end: present(run.at(-1)).end });
    at += run.length - 1;
  }
  return matches;
}

export function MarkedText({ text, wanted }: { text: string; wanted: readonly string[] }): ReactNode {
  const matches = matchesIn(text, wanted);
  return (
    <>
      {matches.map(({ start, end }, index) => (
        <Fragment key={start}>
          {text.slice(matches[index - 1]?.end ?? 0, start)}
          <mark className="rounded-xs bg-mark text-ink">{text.slice(start, end)}</mark>
        </Fragment>
      ))}
      {text.slice(matches.at(-1)?.end ?? 0)}
    </>
  );
}
