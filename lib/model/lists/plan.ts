import { present } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { insert, remove, update, type Edit, type Plan } from "@/lib/model/edits";
import { cleanName, sameName } from "@/lib/model/names";
import { placeRows, scanRows, type Place, type Placed } from "@/lib/model/place";
import { Refusal } from "@/lib/model/refusal";
import type { ListRow } from "@/lib/model/rows";
import { idInUse } from "@/lib/model/tags/plan-create";
import { quoted } from "@/lib/model/words";

interface Named {
  id: string;
  name: string;
}

export function pick<Row extends Named>(rows: readonly Row[], id: string, what: string): Row {
  const row = rows.find((candidate) => candidate.id === id);
  if (!row) throw new Refusal("not_found", `That ${what} does not exist. It may have been deleted.`);
  return row;
}

/** A clean name that no other of these rows has. */
export function freeName(rows: readonly Named[], { id, name }: Named, what: string): string {
  const holder = rows.find((row) => row.id !== id && sameName(row.name, name));
  if (holder) throw new Refusal("name_taken", `There is already a ${what} named ${quoted(holder.name)}.`);
  return cleanName(name);
}

async function placeList(
  lists: readonly ListRow[],
  list: Placed,
  place: Place,
): Promise<{ position: string | undefined; neighbours: Edit[] }> {
  const { keys, neighbours } = await placeRows(
    { anchor: (id) => pick(lists, id, "list"), scan: (scan) => Promise.resolve(scanRows(lists, scan)) },
    [list],
    place,
  );
  return {
    position: keys.get(list.id),
    neighbours: neighbours.flatMap(({ slot, position }) => update("lists", slot, { position })),
  };
}

export async function createList(lists: readonly ListRow[], intent: Intent<"createList">): Promise<Plan> {
  const { id, addAt = "last", place = "last" } = intent;
  if (lists.some((list) => list.id === id)) throw idInUse(id);
  const name = freeName(lists, intent, "list");
  const { position, neighbours } = await placeList(lists, { id, position: null }, place);
  return {
    summary: `Created the list ${quoted(name)}`,
    edits: [insert("lists", { id, name, addAt, position: present(position) }), ...neighbours],
  };
}

export async function updateList(lists: readonly ListRow[], intent: Intent<"updateList">): Promise<Plan> {
  const { id, addAt, place } = intent;
  const list = pick(lists, id, "list");
  const name = freeName(lists, { id, name: intent.name ?? list.name }, "list");
  const { position, neighbours } = await placeList(lists, list, place ?? { after: id });
  return {
    summary:
      name === list.name
        ? `${position ? "Moved" : "Edited"} the list ${quoted(name)}`
        : `Renamed the list ${quoted(list.name)} to ${quoted(name)}`,
    edits: [...update("lists", list, { name, addAt, position }), ...neighbours],
  };
}

export function deleteList(lists: readonly ListRow[], { id }: Intent<"deleteList">): Plan {
  const list = pick(lists, id, "list");
  return { summary: `Deleted the list ${quoted(list.name)}`, edits: [remove("lists", list)] };
}
