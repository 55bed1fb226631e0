import { eq, sql } from "drizzle-orm";
import { chunks, present } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { type Edit, insert, remove, update } from "@/lib/model/edits";
import { cleanFields, pickFields } from "@/lib/model/fields";
import { isUntitled, titleFromAddress } from "@/lib/model/items/address";
import { describeMarking, ITEM_FIELDS, newItemFields } from "@/lib/model/items/fields";
import { stampOf } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { idInUse } from "@/lib/model/tags/plan-create";
import { tagsInWords } from "@/lib/model/tags/plan-move";
import { quoted } from "@/lib/model/words";
import type { Write } from "@/lib/server/changes/write";
import { uuids } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
import { removalOf, rowsLike, selectRows } from "@/lib/server/db/tables";
import { databaseSource } from "@/lib/server/tags/source";
import { taggingKey, tagsToApply } from "@/lib/server/tags/taggings";
import { choose } from "./choice";
import { findCard, findRecord, getCard } from "./queries";

/** How many items a bulk command holds in memory at once. */
const AT_ONCE = 1000;

/** Adding wins where a tag is in both lists. */
async function retag(
  write: Write,
  ids: string[],
  add: readonly string[],
  drop: readonly string[],
): Promise<Edit[]> {
  if (add.length + drop.length === 0) return [];
  const held = await selectRows(
    write,
    "taggings",
    sql`item_id = any(${uuids(ids)}) and tag_id = any(${uuids([...add, ...drop])})`,
  );
  const heldKeys = new Set(held.map(taggingKey));
  const wanted = ids.flatMap((itemId) => add.map((tagId) => ({ itemId, tagId })));
  return [
    ...held.filter(({ tagId }) => !add.includes(tagId)).map((tagging) => remove("taggings", tagging)),
    ...wanted
      .filter((tagging) => !heldKeys.has(taggingKey(tagging)))
      .map((tagging) => insert("taggings", tagging)),
  ];
}

export async function createItem(write: Write, intent: Intent<"createItem">): Promise<void> {
  const { id } = intent;
  const fields = newItemFields(intent);
  if (await findCard(write, eq(items.id, id))) throw idInUse(id);
  const tagIds = await tagsToApply(write, intent.tagIds, intent.tags);
  const now = new Date().toISOString();
  await write.follow({
    summary: `Added ${quoted(fields.title)}`,
    edits: [
      insert("items", { id, ...fields, createdAt: now, updatedAt: now }),
      ...tagIds.map((tagId) => insert("taggings", { itemId: id, tagId })),
    ],
  });
}

export async function updateItem(write: Write, intent: Intent<"updateItem">): Promise<void> {
  const card = await getCard(write, intent.id);
  const item = present((await rowsLike(write, "items", [card])).get(card.id));
  const { body = item.body, tags, tagIds, replaces } = intent;
  const fields = cleanFields(ITEM_FIELDS, pickFields(ITEM_FIELDS, intent, item));
  // A client that saves back what was fetched has not typed it. A title that was only the address follows that.
  if (fields.url === item.url)
    for (const name of ["title", "body"] as const) if (fields[name] === card[name]) fields[name] = item[name];
  if (
    fields.url &&
    fields.url !== item.url &&
    fields.title === item.title &&
    isUntitled(item) &&
    card.title !== item.title
  )
    fields.title = titleFromAddress(fields.url);
  if (
    body !== item.body &&
    replaces !== undefined &&
    ![item.body, card.body].some((text) => stampOf(text) === replaces)
  ) {
    throw new Refusal(
      "stale",
      `The text of ${quoted(item.title)} was changed elsewhere while you were editing it.`,
    );
  }
  if (
    item.ref !== null &&
    fields.kind !== item.kind &&
    (await findRecord(write, { kind: fields.kind, ref: item.ref }))
  ) {
    throw new Refusal("name_taken", `Another ${fields.kind} has the ref ${quoted(item.ref)}.`);
  }

  const add = await tagsToApply(
    write,
    [...(tagIds ?? []), ...(intent.add ?? [])],
    [...(tags ?? []), ...(intent.addText ?? [])],
  );
  const taggings = await retag(write, [item.id], add, tags || tagIds ? card.tagIds : (intent.remove ?? []));
  if (taggings.length === 0 && update("items", item, fields).length === 0) return;
  await write.follow({
    summary: `Edited ${quoted(fields.title === item.title ? card.title : fields.title)}`,
    edits: [...update("items", item, { ...fields, updatedAt: new Date().toISOString() }), ...taggings],
  });
}

/** Makes or updates another system's record, and returns its id. Fields that are left out stay as they are. */
export async function putRecord(
  write: Write,
  record: Partial<Intent<"createItem">> & { kind: string; ref: string },
): Promise<string> {
  const existing = await findRecord(write, record);
  const id = existing ?? record.id ?? newId();
  await (existing ? updateItem(write, { ...record, id }) : createItem(write, { title: "", ...record, id }));
  return id;
}

export async function tagItems(write: Write, intent: Intent<"tagItems">): Promise<void> {
  const { ids, inWords } = await choose(write, intent.items);
  const add = await tagsToApply(write, intent.add, intent.addText);
  const drop = intent.remove ?? [];
  const tree = await databaseSource(write).lineage([...add, ...drop]);
  const [added, dropped] = [add, drop].map((tagIds) => tagsInWords(tree.inTreeOrder(tagIds)));
  if (drop.length === 0) write.summary = `Tagged ${inWords} with ${added}`;
  else write.summary = add.length === 0 ? `Took ${dropped} off ${inWords}` : `Changed the tags of ${inWords}`;
  for (const some of chunks(ids, AT_ONCE)) await write.apply(await retag(write, some, add, drop));
}

export async function markItems(
  write: Write,
  { items: choice, unread, archived, starred }: Intent<"markItems">,
): Promise<void> {
  const states = { unread, archived, starred };
  const { ids, inWords } = await choose(write, choice);
  write.summary = describeMarking(states, inWords);
  const now = new Date().toISOString();
  for (const some of chunks(ids, AT_ONCE)) {
    const { id, unread, archived, starred, updatedAt } = items;
    const found = await write.db
      .select({ id, unread, archived, starred, updatedAt })
      .from(items)
      .where(sql`tree_id = ${write.treeId} and id = any(${uuids(some)})`);
    await write.apply(
      found.flatMap((item) =>
        update("items", item, states).length > 0 ? update("items", item, { ...states, updatedAt: now }) : [],
      ),
    );
  }
}

export async function deleteItems(write: Write, intent: Intent<"deleteItems">): Promise<void> {
  const { ids, inWords } = await choose(write, intent.items);
  write.summary = `Deleted ${inWords}`;
  // Fewer at once than other bulk work, since each can have a body of 1 MB.
  for (const some of chunks(ids, AT_ONCE / 4)) {
    const ofThese = sql`item_id = any(${uuids(some)})`;
    await write.apply([
      ...(await removalOf(write, "taggings", ofThese)),
      ...(await removalOf(write, "entries", ofThese)),
      ...(await removalOf(write, "items", sql`id = any(${uuids(some)})`)),
    ]);
  }
}
