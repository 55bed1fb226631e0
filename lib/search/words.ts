/** Punctuation, and each character of a script that is written without spaces, is a word of its own. */
const LONE_CHARACTER =
  /[^\p{L}\p{N}\p{M}\s]|[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

/**
 * Text as word search compares it: without case or Latin and Greek accents, and with one space before each
 * word. A search term in the same form then matches at the start of a word, as a plain substring.
 */
export function wordsOf(text: string): string {
  const folded = text
    .normalize("NFKD")
    .replace(/(?<=[\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu, "")
    .normalize("NFC")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ");
  return ` ${folded.replace(LONE_CHARACTER, " $& ")}`.replace(/\s+/g, " ").trimEnd();
}
