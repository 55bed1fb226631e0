import { sql } from "drizzle-orm";
import { groupBy, idsOf, present } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { insert, update } from "@/lib/model/edits";
import { cleanFields, mergeFields } from "@/lib/model/fields";
import { isUntitled, nearAddress } from "@/lib/model/items/address";
import { ITEM_FIELDS, joinTexts } from "@/lib/model/items/fields";
import { sameName } from "@/lib/model/names";
import { byPosition } from "@/lib/model/order";
import { Refusal } from "@/lib/model/refusal";
import type { ItemRow } from "@/lib/model/rows";
import { counted, quoted } from "@/lib/model/words";
import { Write } from "@/lib/server/changes/write";
import { uuids } from "@/lib/server/db/connection";
import { rowsLike, selectRows } from "@/lib/server/db/tables";
import { choose } from "./choice";
import { deleteItems } from "./write";

/** What the survivor's own title and address would hide goes into its text. */
function otherNames(survivor: ItemRow, other: ItemRow): string {
  const title = !isUntitled(other) && !sameName(other.title, survivor.title) && other.title;
  const url = other.url && survivor.url && nearAddress(other.url) !== nearAddress(survivor.url) && other.url;
  return title || url ? `Also saved as: ${[title, url].filter(Boolean).join(" ")}` : "";
}

function absorb(survivor: ItemRow, other: ItemRow): ItemRow {
  if (survivor.ref !== null && other.ref !== null) {
    throw new Refusal(
      "invalid",
      `${quoted(survivor.title)} and ${quoted(other.title)} each stand for a record of another system, and an item can keep one ref.`,
    );
  }
  const merged = {
    ...survivor,
    ...mergeFields(ITEM_FIELDS, survivor, other),
    title: (isUntitled(survivor) && !isUntitled(other) ? other : survivor).title,
    kind: (other.ref !== null || (survivor.url === null && survivor.ref === null && other.url !== null)
      ? other
      : survivor
    ).kind,
    createdAt: survivor.createdAt < other.createdAt ? survivor.createdAt : other.createdAt,
  };
  return { ...merged, body: joinTexts(merged.body, otherNames(merged, other)) };
}

/** The first item takes the others' tags, texts, states and places in lists, and the earliest date. */
export async function mergeItems(write: Write, intent: Intent<"mergeItems">): Promise<void> {
  const { ids } = await choose(write, intent.ids);
  const stored = await rowsLike(
    write,
    "items",
    ids.map((id) => ({ id })),
  );
  const [survivor, ...others] = ids.map((id) => present(stored.get(id)));
  if (!survivor || others.length === 0) throw new Refusal("invalid", "An item cannot merge into itself.");
  const merged = others.reduce(absorb, survivor);

  const ofAll = sql`item_id = any(${uuids(ids)})`;
  const [taggings, entries] = [
    await selectRows(write, "taggings", ofAll),
    await selectRows(write, "entries", ofAll),
  ];
  /** Of each tag or list that the survivor lacks, the first row, for the survivor. */
  const gained = <Row extends { itemId: string }>(rows: Row[], keyOf: (row: Row) => string): Row[] =>
    [...groupBy(rows, keyOf).values()].flatMap((group) =>
      group.some(({ itemId }) => itemId === survivor.id) ? [] : { ...present(group[0]), itemId: survivor.id },
    );

  await deleteItems(write, { items: idsOf(others) });
  await write.follow({
    summary: `Merged ${counted(others.length, "item")} into ${quoted(merged.title)}`,
    edits: [
      ...update("items", survivor, {
        ...cleanFields(ITEM_FIELDS, merged),
        createdAt: merged.createdAt,
        updatedAt: new Date().toISOString(),
      }),
      ...gained(taggings, ({ tagId }) => tagId).map((row) => insert("taggings", row)),
      ...gained(entries.sort(byPosition), ({ listId }) => listId).map((row) => insert("entries", row)),
    ],
  });
}
