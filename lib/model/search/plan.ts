import type { Intent } from "@/lib/model/commands";
import { insert, remove, update, type Plan } from "@/lib/model/edits";
import { freeName, pick } from "@/lib/model/lists/plan";
import type { SearchRow } from "@/lib/model/rows";
import { idInUse } from "@/lib/model/tags/plan-create";
import { quoted } from "@/lib/model/words";
import { parseQuery } from "./parse";

const WHAT = "saved search";

function checked(searches: readonly SearchRow[], search: SearchRow): SearchRow {
  parseQuery(search.q);
  return { id: search.id, name: freeName(searches, search, WHAT), q: search.q.trim(), match: search.match };
}

export function createSearch(searches: readonly SearchRow[], intent: Intent<"createSearch">): Plan {
  if (searches.some(({ id }) => id === intent.id)) throw idInUse(intent.id);
  const search = checked(searches, { match: "words", ...intent });
  return { summary: `Saved the search ${quoted(search.name)}`, edits: [insert("searches", search)] };
}

export function updateSearch(
  searches: readonly SearchRow[],
  { id, name, q, match }: Intent<"updateSearch">,
): Plan {
  const search = pick(searches, id, WHAT);
  const edited = checked(searches, {
    id,
    name: name ?? search.name,
    q: q ?? search.q,
    match: match ?? search.match,
  });
  return { summary: `Edited the search ${quoted(edited.name)}`, edits: update("searches", search, edited) };
}

export function deleteSearch(searches: readonly SearchRow[], { id }: Intent<"deleteSearch">): Plan {
  const search = pick(searches, id, WHAT);
  return { summary: `Deleted the search ${quoted(search.name)}`, edits: [remove("searches", search)] };
}
