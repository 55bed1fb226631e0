import { unique } from "@/lib/model/collections";
import { decodedAddress, hostOf } from "@/lib/model/items/address";
import { wordsOf } from "@/lib/model/search/words";

/** Their last letter is no plural's. */
const NOT_PLURAL = /(ss|us|is|ics)$|^[^aeiouy]+$|^(news|windows|rails|canvas|lens|ios|aws|arts|means)$/;

/** The same for a word and its plural in -s. It need not be a word. */
export function singular(word: string): string {
  if (word.length < 4 || !word.endsWith("s") || NOT_PLURAL.test(word)) return word;
  return word.replace(/(?<=..[^aeo])ies$/, "y").replace(/(?<=ss|x|[cs]h)es$|s$/, "");
}

/** Without case, accents or punctuation, but `c++` and `c#` are not `c`. */
export const foldedWords = (text: string): string[] =>
  wordsOf(text.replace(/(?<=\p{L})(\+\+?|#)(?![\p{L}\p{N}])/gu, (sign) => (sign === "#" ? "sharp" : "plus")))
    .split(" ")
    .filter((word) => /[\p{L}\p{N}\p{So}]/u.test(word));

export const wordsIn = (text: string): string[] => foldedWords(text).map(singular);

/** A character of a script without spaces says little alone, so it counts with the next one too. */
const isCharacter = (word = ""): boolean => word.length === 1 && word >= "\u0e00";

/** Words cut short stand in for stems, in any language. */
export const termsOfWords = (words: readonly string[]): string[] =>
  unique(
    words.flatMap((word, at) =>
      isCharacter(word) && isCharacter(words[at + 1]) ? [word, word + words[at + 1]] : word.slice(0, 6),
    ),
  );

export interface ItemText {
  title?: string | undefined;
  url?: string | null | undefined;
  body?: string | undefined;
}

/** How much of a text is read. What an item is about shows early. */
export const TEXT_READ = 400;

export interface ItemWords {
  title: string[];
  address: string[];
  body: string[];
  site: string | undefined;
}

export const wordsOfItem = ({ title = "", url = null, body = "" }: ItemText): ItemWords => ({
  title: wordsIn(title.slice(0, TEXT_READ)),
  address: wordsIn(
    decodedAddress(url?.slice(0, TEXT_READ) ?? "").replace(
      /^\w+:\/\/(www\.)?|\.\w{2,4}(?=\/|$)|[?#].*/g,
      " ",
    ),
  ),
  body: wordsIn(body.slice(0, TEXT_READ)),
  site: hostOf(url),
});

// No word starts with these signs, so a site and a tag can be looked up as words are.
export const siteTerm = (host: string): string => `@${host}`;
export const tagTerm = (id: string): string => `#${id}`;

export const termsOfItem = ({ title, address, body, site }: ItemWords): string[] => [
  // “Part 2” of one thing has nothing to do with “part 2” of another.
  ...termsOfWords([...title, ...address, ...body].filter((word) => !/^\d\d?$/.test(word))),
  ...(site ? [siteTerm(site)] : []),
];

/** The starts and ends of words, which compounds share. */
export const piecesOf = (words: readonly string[]): string[] =>
  unique(words.flatMap((word) => (word.length < 4 ? [] : [word.slice(0, 4), `-${word.slice(-4)}`])));
