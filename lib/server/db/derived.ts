import { hash } from "node:crypto";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { chunks, idsOf, unique } from "@/lib/model/collections";
import { canonicalAddress, decodedAddress, hostOf, isUntitled, nearAddress } from "@/lib/model/items/address";
import type { ItemRow } from "@/lib/model/rows";
import { titleKey, wordsOf } from "@/lib/model/search/words";
import { columnName, identifiers, uuids, type Scope } from "./connection";
import { items, pages } from "./schema";

// An item's derived columns follow from its own fields, and from what was fetched for its address.

type Source = Pick<ItemRow, "id" | "title" | "url" | "body">;
type Page = typeof pages.$inferSelect;

export const DERIVED_ITEM_FIELDS = [
  "titleWords",
  "urlWords",
  "bodyWords",
  "titleKey",
  "host",
  "nearKey",
  "pageTitle",
  "pageDescription",
  "dead",
] as const;
type Derived = Pick<typeof items.$inferSelect, (typeof DERIVED_ITEM_FIELDS)[number]>;

/** In the form of a UUID, which is the type that holds 16 bytes. */
export const digestKey = (text: string): string =>
  hash("sha256", text).replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
export const pageKey = (url: string): string => digestKey(canonicalAddress(url).replace(/#.*/, ""));
export const nearKey = (url: string): string => digestKey(nearAddress(url).replace(/#.*/, ""));

function deriveItem(item: Source, page: Page | undefined): Derived {
  const { url, body } = item;
  // What was fetched stands in only for what the user has left empty.
  const [pageTitle, pageDescription] = [
    (isUntitled(item) && page?.title) || null,
    (!body && page?.description) || null,
  ];
  const title = pageTitle ?? item.title;
  return {
    titleWords: wordsOf(title),
    urlWords:
      url === null
        ? ""
        : unique([url, decodedAddress(url)])
            .map(wordsOf)
            .join(""),
    bodyWords: wordsOf(pageDescription ?? body),
    titleKey: titleKey(title),
    host: hostOf(url) ?? null,
    nearKey: url === null ? null : nearKey(url),
    ...{ pageTitle, pageDescription, dead: page?.dead ?? false },
  };
}

/**
 * Reads what was fetched for the items. What it returns gives the derived columns of each, and the web addresses among
 * them that have never been visited.
 */
export async function itemDeriver(
  { db, treeId }: Scope,
  sources: readonly Source[],
): Promise<() => { derived: Derived[]; unvisited: string[] }> {
  const keys = sources.map(({ url }) => (url === null ? undefined : pageKey(url)));
  const wanted = keys.filter((key) => key !== undefined);
  const found =
    wanted.length === 0
      ? []
      : await db
          .select()
          .from(pages)
          .where(sql`tree_id = ${treeId} and key = any(${uuids(wanted)})`);
  const byKey = new Map<string | undefined, Page>(found.map((page) => [page.key, page]));
  return () => {
    const derived = sources.map((item, index) => deriveItem(item, byKey.get(keys[index])));
    return {
      derived,
      unvisited: sources.flatMap(({ url }, index) =>
        url && derived[index]?.host && !byKey.has(keys[index]) ? url : [],
      ),
    };
  };
}

/** Brings the derived columns of some items up to date. It is no change to the tree. */
export async function deriveAgain(scope: Scope, which: SQL): Promise<void> {
  const { db, treeId } = scope;
  const ids = await db
    .select({ id: items.id })
    .from(items)
    .where(and(eq(items.treeId, treeId), which));
  const columns = DERIVED_ITEM_FIELDS.map((field) => items[field]);
  for (const some of chunks(idsOf(ids), 250)) {
    const { id, title, url, body } = items;
    const sources = await db
      .select({ id, title, url, body })
      .from(items)
      .where(sql`tree_id = ${treeId} and id = any(${uuids(some)})`);
    const { derived } = (await itemDeriver(scope, sources))();
    const records = derived.map((values, index) =>
      Object.fromEntries(
        Object.entries({ id: sources[index]?.id, ...values }).map(([field, value]) => [
          columnName(field),
          value,
        ]),
      ),
    );
    const names = columns.map(({ name }) => columnName(name));
    await db.execute(sql`update items set (${identifiers(names)}) = (${sql.raw(names.map((name) => `fresh.${name}`).join(", "))})
      from json_populate_recordset(null::items, ${JSON.stringify(records)}::json) as fresh
      where items.tree_id = ${treeId} and items.id = any(${uuids(some)}) and items.id = fresh.id`);
  }
}
