import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { entries, items, itemTitleOrder } from "@/lib/db/schema";
import { Refusal } from "@/lib/refusal";
import { ITEM_SORTS, type ItemSort } from "@/lib/tree/item-card";

// A cursor holds the last row's sort key and id, so rows that come or go meanwhile shift nothing.

const ISO_DATE = sql`to_char(${items.createdAt} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const ORDERS: Record<ItemSort, { by: SQL; asText: SQL; descending?: true }> = {
  newest: { by: sql`${items.createdAt}`, asText: ISO_DATE, descending: true },
  oldest: { by: sql`${items.createdAt}`, asText: ISO_DATE },
  title: { by: itemTitleOrder, asText: itemTitleOrder },
  list: { by: sql`${entries.position}`, asText: sql`${entries.position}` },
};

const cursorShape = z.union([
  z.tuple([z.enum(ITEM_SORTS).extract(["newest", "oldest"]), z.iso.datetime().regex(/^(?!0000)/), z.guid()]),
  z.tuple([z.enum(ITEM_SORTS).extract(["title", "list"]), z.string().regex(/^[^\0]*$/), z.guid()]),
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

export function pagingOf(
  sort: ItemSort,
  cursor: string | undefined,
): { key: SQL; orderBy: SQL; after?: SQL } {
  const { by, asText, descending } = ORDERS[sort];
  const [direction, beyond] = descending ? [sql`desc`, sql`<`] : [sql`asc`, sql`>`];
  const last = cursor === undefined ? undefined : readCursor(sort, cursor);
  return {
    key: asText,
    orderBy: sort === "list" ? by : sql`${by} ${direction}, ${items.id} ${direction}`,
    after:
      last &&
      (sort === "list"
        ? sql`${by} > ${last.key}`
        : sql`(${by}, ${items.id}) ${beyond} (${last.key}, ${last.id})`),
  };
}
