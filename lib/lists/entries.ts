import { type SQL, sql } from "drizzle-orm";
import type { Write } from "@/lib/changes/write";
import { uuids } from "@/lib/db/connection";
import { scanSequence } from "@/lib/db/scan";
import { entries } from "@/lib/db/schema";
import { selectRows } from "@/lib/db/tables";
import { choose } from "@/lib/items/choice";
import { Refusal } from "@/lib/refusal";
import type { Intent } from "@/lib/tree/commands";
import { type Edit, insert, remove, update } from "@/lib/tree/edits";
import type { Slot } from "@/lib/tree/order";
import { placeRows, type Sequence } from "@/lib/tree/place";
import { pick } from "@/lib/tree/plan-lists";
import type { EntryRow } from "@/lib/tree/rows";
import { quoted } from "@/lib/words";
import { listRows } from "./queries";

const ofList = (listId: string): SQL => sql`list_id = ${listId}`;

const entriesOf = (write: Write, listId: string, itemIds: string[]): Promise<EntryRow[]> =>
  selectRows(write, "entries", sql`${ofList(listId)} and item_id = any(${uuids(itemIds)})`);

function sequenceOf(write: Write, listId: string): Sequence {
  return {
    scan: (scan) =>
      scanSequence(write.db, entries, sql`tree_id = ${write.treeId} and ${ofList(listId)}`, scan),
    async anchor(id): Promise<Slot> {
      const [entry] = await entriesOf(write, listId, [id]);
      if (entry) return { id, position: entry.position };
      const { inWords } = await choose(write, [id]);
      throw new Refusal("invalid", `${inWords} is not in this list, so nothing can go beside it there.`);
    },
  };
}

/** With no place, new entries go where the list says, and those already in it stay where they are. */
export async function placeEntries(
  write: Write,
  { listId, items, place }: Intent<"placeEntries">,
): Promise<void> {
  const list = pick(await listRows(write), listId, "list");
  const { ids, inWords } = await choose(write, items);
  const held = new Map((await entriesOf(write, listId, ids)).map((entry) => [entry.itemId, entry]));
  const rows = ids
    .map((id) => ({ id, position: held.get(id)?.position ?? null }))
    .filter((row) => place !== undefined || row.position === null);
  const { keys, neighbours } = await placeRows(sequenceOf(write, listId), rows, place ?? list.addAt);

  const placed = rows.flatMap(({ id }): Edit[] => {
    const [entry, position] = [held.get(id), keys.get(id)];
    if (position === undefined) return [];
    return entry
      ? update("entries", entry, { position })
      : [insert("entries", { listId, itemId: id, position })];
  });
  const madeRoom = neighbours.flatMap(({ slot, position }) =>
    update("entries", { listId, itemId: slot.id, position: slot.position }, { position }),
  );
  await write.follow({
    summary:
      held.size === ids.length
        ? `Moved ${inWords} in ${quoted(list.name)}`
        : `Added ${inWords} to ${quoted(list.name)}`,
    edits: [...placed, ...madeRoom],
  });
}

export async function removeEntries(write: Write, { listId, items }: Intent<"removeEntries">): Promise<void> {
  const list = pick(await listRows(write), listId, "list");
  const { ids, inWords } = await choose(write, items);
  await write.follow({
    summary: `Took ${inWords} out of ${quoted(list.name)}`,
    edits: (await entriesOf(write, listId, ids)).map((entry) => remove("entries", entry)),
  });
}

export async function emptyList(write: Write, listId: string): Promise<void> {
  await write.apply(
    (await selectRows(write, "entries", ofList(listId))).map((entry) => remove("entries", entry)),
  );
}
