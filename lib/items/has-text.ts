import { or, type SQL, sql } from "drizzle-orm";
import { items } from "@/lib/db/schema";
import { wordsOf } from "@/lib/search/words";

/** As many characters of a word as `items.wordStarts` keeps. */
const INDEXED_LENGTH = 10;

const lexeme = (word: string): string =>
  `'${[...word].slice(0, INDEXED_LENGTH).join("").replace(/['\\]/g, "\\$&")}'`;

const FIELDS = [items.titleWords, items.urlWords, items.bodyWords];

/** Whether a field holds these words in a row, the last perhaps unfinished. The index narrows, and the text decides. */
export function hasText(text: string): SQL {
  const words = wordsOf(text);
  if (!words) return sql`true`;
  const starts = `${words.slice(1).split(" ").map(lexeme).join(" & ")}:*`;
  const inAField = or(...FIELDS.map((field) => sql`strpos(${field}, ${words}) > 0`));
  return sql`(${items.wordStarts} @@ ${starts}::tsquery and ${inAField})`;
}
