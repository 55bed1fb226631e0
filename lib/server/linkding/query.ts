import { type SQL, sql } from "drizzle-orm";
import { attempt, Refusal } from "@/lib/model/refusal";
import { parseQuery } from "@/lib/model/search/parse";
import { printQuery } from "@/lib/model/search/print";
import { withReplaced } from "@/lib/model/search/query";
import { tokenize } from "@/lib/model/search/tokens";
import type { Scope } from "@/lib/server/db/connection";
import { matching } from "@/lib/server/items/filter";
import { tagsOfWord, treeForWords } from "./tag-words";

/** Tagtree's language has no word for nothing. */
const NOTHING = "(is:unread not is:unread)";

/** Gives linkding's `!unread` and `!untagged` in Tagtree's words. */
export const withOwnOperators = (q: string): string =>
  withReplaced(
    q,
    tokenize(q)
      .filter(({ type, value, quoted }) => type === "text" && !quoted && /^!(unread|untagged)$/i.test(value))
      .map((span) => ({ span, text: `is:${span.value.slice(1)}` })),
  );

/** The condition on items for a client's query. One that does not parse finds nothing, since some forward any web search. */
export async function matchingClientQuery(scope: Scope, given: string): Promise<SQL> {
  const condition = await attempt(async () => {
    const q = withOwnOperators(given);
    parseQuery(q);
    const terms = tokenize(q).filter(({ type }) => type === "#");
    const tree = await treeForWords(
      scope,
      terms.map(({ value }) => value),
    );
    const replacements = terms.map((span) => {
      const tags = tagsOfWord(tree, span.value).map(({ id }) =>
        printQuery({ type: "tag", path: tree.path(id), rooted: true, direct: false }),
      );
      return { span, text: tags.length > 0 ? `(${tags.join(" or ")})` : NOTHING };
    });
    return matching(scope, { q: withReplaced(q, replacements) });
  });
  return condition instanceof Refusal ? sql`false` : condition;
}
