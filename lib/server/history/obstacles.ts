import { sql } from "drizzle-orm";
import { groupBy, present } from "@/lib/model/collections";
import { editsOf, type Edit } from "@/lib/model/edits";
import { LIMITS } from "@/lib/model/limits";
import { nameKey } from "@/lib/model/names";
import type { TableName } from "@/lib/model/rows";
import { tagsOnCycles, tagsTooDeep } from "@/lib/model/tags/cycles";
import { placeKey } from "@/lib/model/tags/lookup";
import { parentIn, whereIs } from "@/lib/model/tags/rules";
import type { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { editsOfRow } from "@/lib/server/changes/recorded";
import { columnName, texts, uuids, type Scope } from "@/lib/server/db/connection";
import { REFERENCES, rowsLike, selectRows, TABLES } from "@/lib/server/db/tables";
import type { Conflict } from "./rebase";

// What can be in the way of taking a change back, each as a sentence.

const FIELD_WORDS: Record<string, string> = {
  name: "has been renamed",
  parentId: "has been moved",
  position: "has been moved",
  body: "has had its text changed",
  url: "has had its address changed",
  q: "has had its query changed",
  origins: "has been adopted or updated",
  branches: "has been changed",
};

type AnyRow = Partial<Record<"id" | "name" | "title" | "tagId" | "itemId", string>>;

/** What a row is called, or was when it went, which cannot have been before the revision `since`. */
export async function lastName(scope: Scope, table: TableName, id: string, since: number): Promise<string> {
  const nameIn = (row: object | null | undefined): string | undefined =>
    (row as AnyRow | null)?.name ?? (row as AnyRow | null)?.title;
  const current = nameIn((await rowsLike(scope, table, [{ id }])).get(id));
  if (current !== undefined) return current;
  const edits = await editsOfRow(scope, table, id, since);
  return edits.map(({ before, after }) => nameIn(after) ?? nameIn(before)).find(Boolean) ?? "unknown";
}

/** A link is spoken of by its tag, and a tagging or an entry by its item. */
async function inWords(scope: Scope, table: TableName, row: AnyRow, since: number): Promise<string> {
  if (table === "adoptions") return "the version that you follow";
  if (table === "dismissals") return "a dismissal";
  const owner = row.itemId ? "items" : row.tagId ? "tags" : table;
  const noun = owner === "searches" ? "search" : owner.slice(0, -1);
  return `the ${noun} ${quoted(await lastName(scope, owner, present(row.itemId ?? row.tagId ?? row.id), since))}`;
}

export async function describeConflict(
  scope: Scope,
  edit: Edit,
  conflict: Conflict,
  since: number,
): Promise<string> {
  const what =
    conflict === "deleted"
      ? "has been deleted"
      : (FIELD_WORDS[conflict.field] ?? `has had its ${conflict.field} changed`);
  return `${await inWords(scope, edit.table, edit.before ?? edit.after, since)} ${what} since`;
}

/** An item that has the kind and ref which one of these edits would give another. */
export async function takenRef(scope: Scope, edits: readonly Edit[]): Promise<string | undefined> {
  const written = editsOf("items", edits).flatMap(({ after }) => (after?.kind === undefined ? [] : after));
  const stored = await rowsLike(scope, "items", written);
  const claims = written
    .map((item) => ({ ...stored.get(item.id), ...item }))
    .filter(({ ref }) => ref != null);
  const [holder] = await selectRows(
    scope,
    "items",
    sql`(kind, ref) in (select * from unnest(${texts(claims.map(({ kind }) => present(kind)))}, ${texts(claims.map(({ ref }) => present(ref)))}))`,
  );
  return holder && `the item ${quoted(holder.title)} has taken the ref ${quoted(holder.ref ?? "")} since`;
}

/** The ids of tags, items and lists that some edits have removed, and of those that they refer to. */
export class Touched {
  readonly tables = new Set<TableName>();
  readonly removed = new Set<string>();
  readonly ids = { tags: new Set<string>(), items: new Set<string>(), lists: new Set<string>() };

  add({ table, before, after }: Edit): void {
    this.tables.add(table);
    if (!after && (table === "tags" || table === "items" || table === "lists")) {
      this.removed.add(before.id);
      this.ids[table].add(before.id);
    }
    for (const { from, field, to } of REFERENCES) {
      const id = from === table && (after as Record<string, unknown> | null)?.[field];
      if (typeof id === "string") this.ids[to].add(id);
    }
  }
}

/** A row that refers to one that is not there. */
export async function danglingRow(
  scope: Scope,
  { ids, removed }: Touched,
  since: number,
): Promise<string | undefined> {
  for (const { from, field, to } of REFERENCES) {
    if (ids[to].size === 0) continue;
    const missing = sql`select unnest(${uuids([...ids[to]])}) except select id from ${TABLES[to]}
      where tree_id = ${scope.treeId} and id = any(${uuids([...ids[to]])})`;
    const [row] = await selectRows(
      scope,
      from,
      sql`${sql.identifier(columnName(field))} = any(array(${missing}))`,
    );
    if (!row) continue;
    const id = (row as unknown as Record<typeof field, string>)[field];
    const target = await inWords(scope, to, { id }, since);
    if (!removed.has(id)) return `${target} has been deleted since`;
    if (field === "itemId")
      return `${target} has been ${from === "entries" ? "added to a list" : "tagged"} since`;
    if (field === "tagId" && from === "links") return `${target} has been put also under another since`;
    return `${await inWords(scope, from, row, since)} has been put ${to === "lists" ? "in" : "under"} ${target} since`;
  }
  return undefined;
}

const firstTwin = <Row>(rows: Iterable<Row>, keyOf: (row: Row) => string): Row | undefined =>
  [...groupBy(rows, keyOf).values()].find((group) => group.length > 1)?.[0];

export function brokenRule(tree: Tree): string | undefined {
  const [tangled] = tagsOnCycles(tree);
  if (tangled) return `the tag ${quoted(tree.get(tangled).name)} would end up inside itself`;
  const twin = firstTwin(tree.tags(), placeKey);
  if (twin)
    return `there would be two tags named ${quoted(twin.name)} ${whereIs(parentIn(tree, twin.parentId))}`;
  const [deep] = tagsTooDeep(tree);
  return deep && `the tag ${quoted(deep.name)} would be more than ${LIMITS.levels} levels deep`;
}

export async function twinName(scope: Scope, table: "lists" | "searches"): Promise<string | undefined> {
  const twin = firstTwin(await selectRows(scope, table), ({ name }) => nameKey(name));
  return twin && `there would be two ${table} named ${quoted(twin.name)}`;
}
