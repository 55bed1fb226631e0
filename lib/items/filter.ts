import { type SQL, sql } from "drizzle-orm";
import { idsOf, unique } from "@/lib/collections";
import { rows, type Scope, uuids } from "@/lib/db/connection";
import { itemWords } from "@/lib/db/schema";
import { selectRows } from "@/lib/db/tables";
import { parseQuery, periodOf, refuseAt } from "@/lib/search/parse";
import { type Query, type Term, termsOf } from "@/lib/search/query";
import { keysOfTerm, type TagTerm, tagsOfTerm } from "@/lib/search/tag-terms";
import { wordsOf } from "@/lib/search/words";
import { childrenOf, walkEach } from "@/lib/tags/graph";
import { databaseSource, eachId } from "@/lib/tags/source";
import type { ItemFilter } from "@/lib/tree/commands";
import { nameKey, sameName } from "@/lib/tree/names";
import { printPath } from "@/lib/tree/path-text";
import { pick } from "@/lib/tree/plan-lists";
import type { ListRow } from "@/lib/tree/rows";
import { tagNotFound } from "@/lib/tree/tree";
import { quoted } from "@/lib/words";

/** What the names in a filter stand for. */
interface Names {
  tagsOf(term: TagTerm): string[];
  lists: ListRow[];
}

/** Each of these tags that exists, with all that implies it. */
async function branchesOf({ db, treeId }: Scope, ids: string[]): Promise<Map<string, string[]>> {
  if (ids.length === 0) return new Map();
  const seeds = sql`select id from tags where tree_id = ${treeId} and id in (${eachId(ids)})`;
  const found = await rows<{ seed: string; ids: string[] }>(
    db,
    sql`select seed, array_agg(id) as ids from (${walkEach(treeId, seeds, childrenOf)}) as branch group by seed`,
  );
  return new Map(found.map((branch) => [branch.seed, branch.ids]));
}

async function namedTags(scope: Scope, terms: TagTerm[]): Promise<Map<TagTerm, string[]>> {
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

/** The ids go in as a parameter, so that the planner can tell a popular branch from a rare one. */
const taggedWith = (ids: string[]): SQL => sql`exists (${taggings} and tag_id = any(${uuids(unique(ids))}))`;

const inList = ({ id }: ListRow): SQL =>
  sql`exists (select from entries where tree_id = items.tree_id and item_id = items.id and list_id = ${id})`;

function fieldCondition({ field, value, span }: Extract<Term, { type: "field" }>, names: Names): SQL {
  switch (field) {
    case "kind":
      return sql`items.kind = ${nameKey(value)}`;
    case "is":
      return sql`not exists (${taggings})`;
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
    case "text":
      return sql`${itemWords} like ${`%${wordsOf(query.text).replace(/[\\%_]/g, "\\$&")}%`}`;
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
      const tagIds = query.parts.flatMap((part) => (part.type === "tag" ? names.tagsOf(part) : []));
      const rest = query.parts.filter((part) => part.type !== "tag").map((part) => condition(part, names));
      return joined(tagIds.length > 0 ? [taggedWith(tagIds), ...rest] : rest, "or");
    }
  }
}

/** A condition on the table `items`. It takes at most three queries to build, whatever the filter holds. */
export async function matching(scope: Scope, { q = "", tag, direct, list }: ItemFilter): Promise<SQL> {
  const query = parseQuery(q);
  const terms = termsOf(query);
  const named = await namedTags(
    scope,
    terms.filter((term) => term.type === "tag"),
  );
  const wholeBranches = [...named].flatMap(([term, ids]) => (term.direct ? [] : ids));
  const branches = await branchesOf(scope, tag ? [tag, ...wholeBranches] : wholeBranches);
  const needsLists =
    list !== undefined || terms.some((term) => term.type === "field" && term.field === "list");
  const names: Names = {
    tagsOf: (term) => (named.get(term) ?? []).flatMap((id) => (term.direct ? id : (branches.get(id) ?? []))),
    lists: needsLists ? await selectRows(scope, "lists") : [],
  };

  const parts = [sql`items.tree_id = ${scope.treeId}`, condition(query, names)];
  if (tag) {
    const branch = branches.get(tag);
    if (!branch) throw tagNotFound();
    parts.push(taggedWith(direct ? [tag] : branch));
  }
  if (list) parts.push(inList(pick(names.lists, list, "list")));
  return joined(parts, "and");
}
