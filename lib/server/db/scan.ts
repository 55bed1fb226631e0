import { and, asc, desc, gt, lt, sql, type SQL } from "drizzle-orm";
import type { Slot } from "@/lib/model/order";
import type { Scan } from "@/lib/model/place";
import { uuids, type Db } from "./connection";
import { entries, tags } from "./schema";

/** Reads a few rows of a sequence along its index, however long the sequence is. */
export function scanSequence(
  db: Db,
  table: typeof tags | typeof entries,
  sequence: SQL,
  scan: Scan,
): Promise<Slot[]> {
  const id = "itemId" in table ? table.itemId : table.id;
  const parent = "listId" in table ? table.listId : table.parentId;
  const [beyond, order] = scan.direction === "forward" ? [gt, asc] : [lt, desc];
  return (
    db
      .select({ id, position: table.position })
      .from(table)
      .where(
        and(
          sequence,
          scan.from === undefined ? undefined : beyond(table.position, scan.from),
          sql`${id} <> all(${uuids(scan.except)})`,
        ),
      )
      // Postgres does not take `parent_id is null` as constant, and would sort every root without the parent here.
      .orderBy(order(parent), order(table.position))
      .limit(scan.take)
      .offset(scan.skip ?? 0)
  );
}
