import { sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { ITEM_SORTS, type ItemSort } from "@/lib/model/items/card";
import { Refusal } from "@/lib/model/refusal";
import { entries, items } from "@/lib/server/db/schema";

// A cursor holds the last row's sort key and id, so rows that come or go meanwhile shift nothing.

const asIsoDate = (key: SQL): SQL => sql`to_char(${key} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const ORDERS: Record<ItemSort, { key: SQL; asText?: (key: SQL) => SQL; descending?: true }> = {
  newest: { key: sql`${items.createdAt}`, asText: asIsoDate, descending: true },
  oldest: { key: sql`${items.createdAt}`, asText: asIsoDate },
  title: { key: sql`${items.titleKey}` },
  // Among equal scores, the newest first. `pagingOf` puts the score before it.
  relevance: { key: asIsoDate(sql`${items.createdAt}`), descending: true },
  list: { key: sql`${entries.position}` },
};

const cursorShape = z.union([
  z.tuple([z.enum(ITEM_SORTS).extract(["newest", "oldest"]), z.iso.datetime().regex(/^(?!0000)/), z.guid()]),
  z.tuple([
    z.enum(ITEM_SORTS).extract(["title", "list", "relevance"]),
    z.string().regex(/^[^\0]*$/),
    z.guid(),
  ]),
]);

export const cursorAt = (sort: ItemSort, key: string, id: string): string =>
  Buffer.from(JSON.stringify([sort, key, id])).toString("base64url");

function readCursor(sort: ItemSort, cursor: string): { key: string; id: string } {
  try {
    const [madeFor, key, id] = cursorShape.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
    if (madeFor === sort) return { key, id };
  } catch {
    // Whatever is wrong with it, the way forward is the same.
  }
  throw new Refusal(
    "invalid",
    "That cursor is not from this listing. Pass `next` as it came, with the same sort.",
  );
}

interface Paging {
  /** To select beside each row. The rest go by its name. */
  key: SQL.Aliased;
  keyText: SQL;
  orderBy: SQL;
  after?: SQL;
}

export function pagingOf(sort: ItemSort, cursor: string | undefined, score: SQL): Paging {
  const { asText, descending, ...order } = ORDERS[sort];
  const key = sort === "relevance" ? sql`(((100 + ${score})::text || ${order.key}) collate "C")` : order.key;
  const [direction, beyond] = descending ? [sql`desc`, sql`<`] : [sql`asc`, sql`>`];
  const last = cursor === undefined ? undefined : readCursor(sort, cursor);
  const named = sql`sort_key`;
  return {
    key: key.as("sort_key"),
    keyText: asText?.(named) ?? named,
    orderBy: sort === "list" ? named : sql`${named} ${direction}, ${items.id} ${direction}`,
    after:
      last &&
      (sort === "list"
        ? sql`${key} > ${last.key}`
        : sql`(${key}, ${items.id}) ${beyond} (${last.key}, ${last.id})`),
  };
}
