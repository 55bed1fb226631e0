/** Punctuation, and each character of a script that is written without spaces, is a word of its own. */
const LONE_CHARACTER =
  /[^\p{L}\p{N}\p{M}\s]|[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

/** Vowel marks of Arabic and Hebrew, which most writing leaves out. */
const VOWEL_MARK = /[\u064b-\u0652\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]/g;

/** What is typed for characters that Unicode does not take apart. */
const AS_TYPED: Record<string, string> = {
  ...{ ł: "l", ø: "o", đ: "d", ħ: "h", œ: "oe", æ: "ae", ё: "е", ς: "σ" },
  ...{ "‘": "'", "’": "'", "“": '"', "”": '"', "„": '"', "‐": "-", "–": "-", "—": "-" },
};
const HARD_TO_TYPE = new RegExp(Object.keys(AS_TYPED).join("|"), "g");

const folded = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/(?<=[\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu, "")
    .normalize("NFC")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replace(VOWEL_MARK, "")
    .replace(HARD_TO_TYPE, (character) => AS_TYPED[character] ?? character);

/**
 * Text as word search compares it: without case or accents, and with one space before each word. A search
 * term in the same form then matches at the start of a word, as a plain substring. Items store theirs, so
 * a change here needs a migration that clears `title_key`, which has them derived again.
 */
export function wordsOf(text: string): string {
  // Most text is ASCII, for which the short way gives the same.
  const spaced = /^[\0-\x7f]*$/.test(text)
    ? text.toLowerCase().replace(/[^a-z\d\s]/g, " $& ")
    : folded(text).replace(LONE_CHARACTER, " $& ");
  return ` ${spaced}`.replace(/\s{2,}|[^\S ]/g, " ").trimEnd();
}

/** Sorts by code unit in natural order: a number goes by its length first, so `Part 2` is before `Part 10`. */
export const titleKey = (title: string): string =>
  [
    ...wordsOf(title.slice(0, 200).toWellFormed()).replace(
      /0*(\d+)/g,
      (_, digits: string) => String(digits.length).padStart(2, "0") + digits,
    ),
  ]
    .slice(0, 100)
    .join("");
