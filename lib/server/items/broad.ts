import { addTo } from "@/lib/model/collections";
import { nameKey } from "@/lib/model/names";
import type { Query, TextTerm } from "@/lib/model/search/query";
import { tagsKnownAs } from "@/lib/model/tags/lookup";
import type { Scope } from "@/lib/server/db/connection";
import { databaseSource } from "@/lib/server/tags/source";

/** How many words in a row are tried as one name, so that `machine learning` needs no quotes. */
const LONGEST_NAME = 4;

/** Each run of words that could be a tag's name. */
function runsOf(query: Query): TextTerm[][] {
  if (query.type === "text") return [[query]];
  if ("part" in query) return runsOf(query.part);
  if (!("parts" in query)) return [];
  const runs = query.parts.flatMap((_, start) =>
    Array.from({ length: query.type === "and" ? LONGEST_NAME - 1 : 0 }, (_, more) =>
      query.parts.slice(start, start + more + 2),
    ),
  );
  return [
    ...query.parts.flatMap(runsOf),
    ...runs.filter((run): run is TextTerm[] => run.every(({ type }) => type === "text")),
  ];
}

/** The tags that each word names, alone or with its neighbours. */
export async function tagsOfWords(scope: Scope, query: Query): Promise<Map<TextTerm, string[]>> {
  const named = new Map<TextTerm, string[]>();
  const runs = runsOf(query).map((terms) => ({ terms, name: terms.map(({ text }) => text).join(" ") }));
  if (runs.length === 0) return named;
  const tree = await databaseSource(scope).lineageByKey(runs.map(({ name }) => nameKey(name)));
  for (const { terms, name } of runs)
    for (const term of terms) for (const tag of tagsKnownAs(tree, name)) addTo(named, term, tag.id);
  return named;
}
