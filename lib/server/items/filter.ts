import { sql, type SQL } from "drizzle-orm";
import { idsOf, unique } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import { pick } from "@/lib/model/lists/plan";
import { nameKey, sameName } from "@/lib/model/names";
import type { ListRow } from "@/lib/model/rows";
import { parseQuery, periodOf, refuseAt, siteOf } from "@/lib/model/search/parse";
import { termsOf, wantedTexts, type Query, type Term, type TextTerm } from "@/lib/model/search/query";
import { keysOfTerm, tagsOfTerm, type TagTerm } from "@/lib/model/search/tag-terms";
import { wordsOf } from "@/lib/model/search/words";
import { printPath } from "@/lib/model/tags/path-text";
import { tagNotFound } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { rows, uuids, type Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { childrenOf, walkEach } from "@/lib/server/tags/graph";
import { databaseSource, eachId } from "@/lib/server/tags/source";
import { tagsOfWords } from "./broad";
import { hasText } from "./has-text";

/** Tags, any of which an item may have to match. */
interface Tags {
  ids: string[];
  /** So many items have them that a page fills sooner by trying items in order than by gathering them all. */
  common: boolean;
}

/** What the names in a filter stand for. */
interface Names {
  tagsOf(term: TagTerm | TextTerm): Tags[];
  lists: ListRow[];
  treeId: string;
}

/** Each of these tags that exists, with all that implies it. */
async function branchesOf({ db, treeId }: Scope, ids: string[], pageSize = 0): Promise<Map<string, Tags>> {
  if (ids.length === 0) return new Map();
  const seeds = sql`select id from tags where tree_id = ${treeId} and id in (${eachId(ids)})`;
  // With m matches among n items, gathering reads m and trying reads pageSize * n / m.
  const breakEven = sql`(select sqrt(${pageSize}::float * item_count)::int from trees where id = ${treeId})`;
  const common = sql`exists (select from taggings where tree_id = ${treeId} and tag_id = any(ids) offset ${breakEven})`;
  const found = await rows<Tags & { seed: string }>(
    db,
    sql`select seed, ids, ${pageSize > 0 ? common : sql`false`} as common
      from (select seed, array_agg(id) as ids from (${walkEach(treeId, seeds, childrenOf)}) as walk group by seed) as branch`,
  );
  return new Map(found.map((branch) => [branch.seed, branch]));
}

export async function namedTags(scope: Scope, terms: TagTerm[]): Promise<Map<TagTerm, string[]>> {
  if (terms.length === 0) return new Map();
  const tree = await databaseSource(scope).lineageByKey(terms.flatMap(keysOfTerm));
  return new Map(
    terms.map((term) => {
      const tags = tagsOfTerm(tree, term);
      if (tags.length === 0) throw refuseAt(term.span, `There is no tag ${quoted(printPath(term.path))}`);
      return [term, idsOf(tags)];
    }),
  );
}

const taggings = sql`select from taggings where tree_id = items.tree_id and item_id = items.id`;

function taggedWith(sets: readonly Tags[]): SQL {
  const isWanted = sql`tag_id = any(${uuids(unique(sets.flatMap(({ ids }) => ids)))})`;
  // Postgres prices a probe as one descent for each id, and so would always gather. This form it can only try.
  return sets.some(({ common }) => common)
    ? sql`exists (${taggings} and (${isWanted}) is true offset 0)`
    : sql`exists (${taggings} and ${isWanted})`;
}

const inList = ({ id }: ListRow): SQL =>
  sql`exists (select from entries where tree_id = items.tree_id and item_id = items.id and list_id = ${id})`;

function fieldCondition({ field, value, span }: Extract<Term, { type: "field" }>, names: Names): SQL {
  switch (field) {
    case "kind":
      return sql`items.kind = ${nameKey(value)}`;
    case "is":
      return nameKey(value) === "untagged"
        ? sql`not exists (${taggings})`
        : sql`items.${sql.identifier(nameKey(value))}`;
    case "site":
      return sql`coalesce(right('.' || items.host, ${`.${siteOf(value)}`.length}) = ${`.${siteOf(value)}`}, false)`;
    case "before":
      return sql`items.created_at < to_timestamp(${Number(periodOf(value)?.from) / 1000})`;
    case "after":
      return sql`items.created_at >= to_timestamp(${Number(periodOf(value)?.until) / 1000})`;
    case "list": {
      const list = names.lists.find(({ name }) => sameName(name, value));
      if (!list) throw refuseAt(span, `There is no list ${quoted(value)}`);
      return inList(list);
    }
  }
}

const joined = (parts: SQL[], word: "and" | "or"): SQL =>
  parts.length > 0 ? sql`(${sql.join(parts, sql.raw(` ${word} `))})` : sql`true`;

function condition(query: Query, names: Names): SQL {
  switch (query.type) {
    case "tag":
      return taggedWith(names.tagsOf(query));
    case "text": {
      const tags = names.tagsOf(query);
      if (tags.length === 0) return hasText(query.text);
      // Postgres can use no index for an `or` of the two, so the few that a rare tag has are gathered first.
      if (tags.some(({ common }) => common)) return sql`(${hasText(query.text)} or ${taggedWith(tags)})`;
      const tagged = sql`select item_id from taggings where tree_id = ${names.treeId} and tag_id = any(${uuids(tags.flatMap(({ ids }) => ids))})`;
      return sql`items.id in (select id from items where tree_id = ${names.treeId} and ${hasText(query.text)} union all ${tagged})`;
    }
    case "field":
      return fieldCondition(query, names);
    case "not":
      return sql`not (${condition(query.part, names)})`;
    case "and":
      return joined(
        query.parts.map((part) => condition(part, names)),
        "and",
      );
    case "or": {
      // Any of several tags is one probe, which Postgres can join on. It cannot join on an `or` of probes.
      const tags = query.parts.flatMap((part) => (part.type === "tag" ? names.tagsOf(part) : []));
      const rest = query.parts.filter((part) => part.type !== "tag").map((part) => condition(part, names));
      return joined(tags.length > 0 ? [taggedWith(tags), ...rest] : rest, "or");
    }
  }
}

/** How well an item answers the words: a whole word of its title counts most, then a tag, a title's word start, its address. */
function scoreOf(query: Query, names: Names): SQL {
  const points = wantedTexts(query)
    .slice(0, 8)
    .flatMap((term) => {
      const [words, tags] = [wordsOf(term.text), names.tagsOf(term)];
      return [
        sql`3 * (strpos(items.title_words || ' ', ${`${words} `}) > 0)::int + 3 * (strpos(items.title_words, ${words}) > 0)::int`,
        sql`(strpos(items.url_words, ${words}) > 0)::int`,
        ...(tags.length > 0
          ? [sql`4 * (${taggedWith(tags.map(({ ids }) => ({ ids, common: true })))})::int`]
          : []),
      ];
    });
  return sql.join([sql`0`, ...points], sql` + `);
}

/** Its `q` may have been parsed already. */
type Filter = Omit<ItemFilter, "q"> & { q?: string | Query | undefined };

const queryOf = ({ q = "" }: Filter): Query => (typeof q === "string" ? parseQuery(q) : q);

export const hidesArchived = (filter: Filter): boolean =>
  (filter.hideArchived ?? false) &&
  !termsOf(queryOf(filter)).some(
    (term) => term.type === "field" && term.field === "is" && nameKey(term.value) === "archived",
  );

export const matching = async (scope: Scope, filter: Filter): Promise<SQL> =>
  (await searching(scope, filter)).where;

/**
 * A condition on the table `items`, shaped for finding `pageSize` of them or else all, and a score for those
 * that meet it. They take at most four queries to build, whatever the filter holds.
 */
export async function searching(
  scope: Scope,
  filter: Filter,
  pageSize?: number,
): Promise<{ where: SQL; score: SQL }> {
  const { tag, direct, list, match } = filter;
  const query = queryOf(filter);
  const terms = termsOf(query);
  const named = new Map<TagTerm | TextTerm, string[]>([
    ...(await namedTags(
      scope,
      terms.filter((term) => term.type === "tag"),
    )),
    ...(match === "broad" ? await tagsOfWords(scope, query) : []),
  ]);
  const isDirect = (term: TagTerm | TextTerm): boolean => term.type === "tag" && term.direct;
  const wholeBranches = [...named].flatMap(([term, ids]) => (isDirect(term) ? [] : ids));
  const branches = await branchesOf(scope, tag ? [tag, ...wholeBranches] : wholeBranches, pageSize);
  const needsLists =
    list !== undefined || terms.some((term) => term.type === "field" && term.field === "list");
  const names: Names = {
    tagsOf: (term) =>
      (named.get(term) ?? []).flatMap((id) =>
        isDirect(term) ? { ids: [id], common: false } : (branches.get(id) ?? []),
      ),
    treeId: scope.treeId,
    lists: needsLists ? await selectRows(scope, "lists") : [],
  };

  const parts = [sql`items.tree_id = ${scope.treeId}`, condition(query, names)];
  if (tag) {
    const branch = branches.get(tag);
    if (!branch) throw tagNotFound();
    parts.push(taggedWith([direct ? { ids: [tag], common: false } : branch]));
  }
  if (list) parts.push(inList(pick(names.lists, list, "list")));
  if (hidesArchived(filter)) parts.push(sql`not items.archived`);
  return { where: joined(parts, "and"), score: scoreOf(query, names) };
}
