import { present } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import { parseQuery } from "@/lib/model/search/parse";
import { allOf, type Query, termsOf } from "@/lib/model/search/query";
import type { TagTerm } from "@/lib/model/search/tag-terms";
import type { Scope } from "@/lib/server/db/connection";
import { countEntries, type Counts, totalOf } from "./counter";
import type { KeptCounts } from "./counts";
import { idsWhere } from "./entries";
import { matching, namedTags } from "./filter";
import { sifted } from "./ledger";

// The ledger knows each item's tags, so Postgres is asked only about the rest of a filter.

/** Keeps the items that have any of some tags or, if those are not `wanted`, none of them. */
interface Sieve {
  tags: { id: string; direct: boolean }[];
  wanted: boolean;
}

/** A tag on at most this share of the items is left in the query too, since it spares Postgres most of its work. */
const FEW = 0.02;

const ANYTHING = allOf([]);

/** Of `#a` or `#a or #b`, with or without `not`. */
function sieveOf(part: Query, named: ReadonlyMap<TagTerm, string[]>): Sieve | undefined {
  const inner = part.type === "not" ? part.part : part;
  const terms = inner.type === "or" ? inner.parts : [inner];
  if (!terms.every((term) => term.type === "tag")) return undefined;
  const tags = terms.flatMap((term) => present(named.get(term)).map((id) => ({ id, direct: term.direct })));
  return { tags, wanted: inner === part };
}

/** The counts of the items that match, archived or not. */
export async function countsWithin(
  scope: Scope,
  { tree, ledger, counts }: KeptCounts,
  { q = "", tag, direct = false, list, match }: ItemFilter,
): Promise<Counts> {
  const query = parseQuery(q);
  const parts = query.type === "and" ? query.parts : [query];
  const named = await namedTags(
    scope,
    termsOf(query).filter((term) => term.type === "tag"),
  );
  const ofParts = parts.map((part) => sieveOf(part, named));
  const ofTag = tag ? { tags: [{ id: tree.get(tag).id, direct }], wanted: true } : undefined;
  const sieves = [ofTag, ...ofParts].filter((sieve) => sieve !== undefined);

  let entries = ledger.all();
  if (list || ofParts.includes(undefined)) {
    const reach = ({ tags }: Sieve): number => totalOf(tags.flatMap(({ id }) => counts.tags.get(id) ?? []));
    const isAsked = (sieve: Sieve | undefined): boolean =>
      !sieve || (sieve.wanted && reach(sieve) <= FEW * totalOf(counts.kinds.values()));
    // The rest keep their places, since words in a row can name a tag.
    const asked = allOf(parts.map((part, at) => (isAsked(ofParts[at]) ? part : ANYTHING)));
    const where = await matching(scope, { q: asked, list, match, ...(isAsked(ofTag) && { tag, direct }) });
    entries = ledger.of(await idsWhere(scope, where));
  } else if (sieves.length === 0) return counts;

  for (const { tags, wanted } of sieves) {
    const ids = tags.flatMap(({ id, direct }) => (direct ? id : [id, ...tree.below([id])]));
    entries = sifted(entries, ids, wanted);
  }
  return countEntries(tree, entries);
}
