import { or, sql, type SQL } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import { wordsOf } from "@/lib/model/search/words";
import { items } from "@/lib/server/db/schema";

/** As many characters of a word as `items.wordStarts` keeps. */
const INDEXED_LENGTH = 10;

/** Each word of a phrase is a scan of the index, and a few narrow it down as well as all do. */
const MOST_LOOKED_UP = 6;

/** The line end keeps a phrase from running over. The body is apart, so that a long one is read only if need be. */
const FIELDS = [sql`${items.titleWords} || chr(10) || ${items.urlWords}`, items.bodyWords];

export const lexeme = (word: string): string =>
  `'${[...word].slice(0, INDEXED_LENGTH).join("").replace(/['\\]/g, "\\$&")}'`;

function tsqueryOf(words: string[]): string {
  const lexemes = unique(words.map((word, index) => lexeme(word) + (index === words.length - 1 ? ":*" : "")));
  return lexemes
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_LOOKED_UP)
    .join(" & ");
}

/**
 * Whether a field holds these words in a row, the last perhaps unfinished.
 * For one short word the index decides. Otherwise it narrows, and the text decides.
 */
export function hasText(text: string): SQL {
  const words = wordsOf(text);
  if (!words) return sql`true`;
  const each = words.slice(1).split(" ");
  const isIndexed = sql`${items.wordStarts} @@ ${tsqueryOf(each)}::tsquery`;
  if (each.length === 1 && [...words.slice(1)].length <= INDEXED_LENGTH) return sql`(${isIndexed})`;
  return sql`(${isIndexed} and ${or(...FIELDS.map((field) => sql`strpos(${field}, ${words}) > 0`))})`;
}
