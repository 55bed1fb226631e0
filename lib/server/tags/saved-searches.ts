import { groupBy, idsOf, unique } from "@/lib/model/collections";
import { update, type Edit, type Plan } from "@/lib/model/edits";
import { nameKey, sameName } from "@/lib/model/names";
import type { SearchRow } from "@/lib/model/rows";
import { parseIfValid } from "@/lib/model/search/parse";
import { printQuery } from "@/lib/model/search/print";
import { allOf, termsOf, withReplaced, type Term } from "@/lib/model/search/query";
import { keysOfTerm, tagsOfTerm, termFor } from "@/lib/model/search/tag-terms";
import { Tree } from "@/lib/model/tags/tree";
import type { Write } from "@/lib/server/changes/write";
import { rowsLike, selectRows } from "@/lib/server/db/tables";
import { databaseSource } from "./source";

// A saved search names its tags and lists as text. A change that would take those names from them rewrites it.

const changesMeaning = ({ table, before, after }: Edit): boolean =>
  (table === "tags" || table === "lists") &&
  before !== null &&
  (!after || ["name", "parentId", "synonyms"].some((field) => field in after));

interface Reference {
  search: SearchRow;
  term: Term;
  ids: string[];
}

async function referencesOf(write: Write): Promise<Reference[]> {
  const terms = (await selectRows(write, "searches")).flatMap((search) =>
    termsOf(parseIfValid(search.q) ?? allOf([])).map((term) => ({ search, term })),
  );
  const keys = terms.flatMap(({ term }) => (term.type === "tag" ? keysOfTerm(term) : []));
  const tree = keys.length > 0 ? await databaseSource(write).lineageByKey(keys) : Tree.of([]);
  const isList = (term: Term): term is Extract<Term, { type: "field" }> =>
    term.type === "field" && term.field === "list";
  const lists = terms.some(({ term }) => isList(term)) ? await selectRows(write, "lists") : [];
  return terms.flatMap(({ search, term }) => {
    const meant =
      term.type === "tag"
        ? tagsOfTerm(tree, term)
        : isList(term)
          ? lists.filter(({ name }) => sameName(name, term.value))
          : [];
    return meant.length > 0 ? { search, term, ids: idsOf(meant) } : [];
  });
}

/** A query that means those of these tags or lists that still exist, if any do. */
async function naming(write: Write, term: Term, ids: string[]): Promise<string | undefined> {
  if (term.type === "field") {
    const [list] = (
      await rowsLike(
        write,
        "lists",
        ids.map((id) => ({ id })),
      )
    ).values();
    return list && printQuery({ ...term, value: list.name });
  }
  const source = databaseSource(write);
  const lineage = await source.lineage(ids);
  const tags = ids.flatMap((id) => lineage.find(id) ?? []);
  const tree = await source.lineageByKey(tags.map(({ name }) => nameKey(name)));
  const texts = tags.map((tag) => printQuery(termFor(tree, tag, term.type === "tag" && term.direct)));
  return texts.length > 1 ? `(${texts.join(" or ")})` : texts[0];
}

/** Does `work`, which writes these edits, and keeps every saved search meaning what it did, in the same change. */
export async function keepingSearches(
  write: Write,
  { edits, survivors }: Partial<Pick<Plan, "edits" | "survivors">>,
  work: () => Promise<void>,
): Promise<void> {
  const before = write.hasSearches && (edits?.some(changesMeaning) ?? true) ? await referencesOf(write) : [];
  await work();
  if (before.length === 0) return;

  const after = await referencesOf(write);
  const current = await rowsLike(
    write,
    "searches",
    before.map(({ search }) => search),
  );
  for (const [search, references] of groupBy(before, ({ search }) => search)) {
    if (current.get(search.id)?.q !== search.q) continue;
    const replacements = [];
    for (const { term, ids } of references) {
      const wanted = unique(ids.map((id) => survivors?.get(id) ?? id));
      const now =
        after.find((other) => other.search.id === search.id && other.term.span?.start === term.span?.start)
          ?.ids ?? [];
      const lost = wanted.filter((id) => !now.includes(id));
      // What has been deleted needs no new name.
      const text =
        lost.length > 0 && (await naming(write, term, lost)) && (await naming(write, term, wanted));
      if (text) replacements.push({ span: term.span, text });
    }
    const q = withReplaced(search.q, replacements);
    if (parseIfValid(q)) await write.apply(update("searches", search, { q }));
  }
}
