import { sql } from "drizzle-orm";
import { update, type Edit } from "@/lib/model/edits";
import { byPosition, inOrder } from "@/lib/model/order";
import { keyOfRow, type Patch, type Rows } from "@/lib/model/rows";
import type { Write } from "@/lib/server/changes/write";
import { selectRows } from "@/lib/server/db/tables";

// A row that comes back can find its position taken. It then goes just before the row that took it.

/** `returned` holds the keys of the rows that came back. */
export function makeRoom<T extends "tags" | "lists" | "entries">(
  table: T,
  sequence: readonly Rows[T][],
  returned: ReadonlySet<string>,
): Edit[] {
  const slots = sequence
    .map((row) => ({ id: keyOfRow(table, row), position: row.position, row }))
    .sort((a, b) => byPosition(a, b) || Number(returned.has(b.id)) - Number(returned.has(a.id)));
  const displaced = new Set(slots.filter((slot, index) => slot.position === slots[index + 1]?.position));
  if (displaced.size === 0) return [];
  return inOrder(slots, (slot) => !displaced.has(slot)).flatMap(({ row, position }) =>
    update(table, row as Patch<T>, { position } as Partial<Rows[T]>),
  );
}

export async function makeRoomInLists(
  write: Write,
  listIds: Iterable<string>,
  returned: ReadonlySet<string>,
): Promise<void> {
  for (const listId of listIds)
    await write.apply(
      makeRoom("entries", await selectRows(write, "entries", sql`list_id = ${listId}`), returned),
    );
}
