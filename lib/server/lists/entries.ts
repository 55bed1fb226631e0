import { sql, type SQL } from "drizzle-orm";
import type { Intent } from "@/lib/model/commands";
import { insert, remove, update, type Edit } from "@/lib/model/edits";
import { pick } from "@/lib/model/lists/plan";
import type { Slot } from "@/lib/model/order";
import { placeRows, type Sequence } from "@/lib/model/place";
import { Refusal } from "@/lib/model/refusal";
import type { EntryRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import type { Write } from "@/lib/server/changes/write";
import { uuids } from "@/lib/server/db/connection";
import { scanSequence } from "@/lib/server/db/scan";
import { entries } from "@/lib/server/db/schema";
import { selectRows } from "@/lib/server/db/tables";
import { choose } from "@/lib/server/items/choice";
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
