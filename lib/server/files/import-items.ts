import { hash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { ItemList, OutlineItem } from "@/lib/formats/outline/outline";
import { TextIndex } from "@/lib/formats/text-index";
import { chunks, present, unique } from "@/lib/model/collections";
import { type Edit, insert, update } from "@/lib/model/edits";
import { pickFields } from "@/lib/model/fields";
import { canonicalAddress } from "@/lib/model/items/address";
import { ITEM_FIELDS, joinTexts } from "@/lib/model/items/fields";
import { LIMITS } from "@/lib/model/limits";
import { newId } from "@/lib/model/rows";
import { titleKey } from "@/lib/model/search/words";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { rows, type Scope, texts, uuids } from "@/lib/server/db/connection";
import { nearKey } from "@/lib/server/db/derived";
import { rowsLike } from "@/lib/server/db/tables";
import type { DiskList } from "./disk-list";
import type { TagImport } from "./import-tags";

/** What becomes of one of the outline's items. */
export interface ItemPlan {
  id: string;
  isNew: boolean;
  /** The tags that the item has so far, of which this entry brings those from `firstAdded` on. */
  tagIds: string[];
  firstAdded: number;
}

export interface ImportedItems {
  created: number;
  existing: number;
  /** How many of the file's texts are not in the items that the tree has. */
  textsLeftOut: number;
  editCount: number;
  /** Made as they are asked for, since a million items' would fill the memory. */
  edits: () => Iterable<Edit>;
}

type Identity = Pick<OutlineItem, "kind" | "ref" | "url" | "title"> & { bodyDigest: string };
type Known = Identity & { id: string; tagIds: string[] };

const md5 = (text: string): string => hash("md5", text);

/** What makes two items the same, short of an id: a ref, else an address, else the title and text. */
function sameness({ kind, ref, url, title, bodyDigest }: Identity): string {
  if (ref !== null) return JSON.stringify(["ref", kind, ref]);
  return JSON.stringify(url === null ? ["text", title, bodyDigest] : ["url", canonicalAddress(url)]);
}

/** The tree's items that any of these could be. */
function candidates({ db, treeId }: Scope, items: readonly OutlineItem[]): Promise<Known[]> {
  const ofTree = sql`select id from items where tree_id = ${treeId}`;
  const withRef = items.filter((item) => item.ref !== null);
  const urls = items.flatMap(({ url }) => (url === null ? [] : nearKey(url)));
  const titles = items.flatMap(({ ref, url, title }) => ((ref ?? url) === null ? titleKey(title) : []));
  return rows(
    db,
    sql`select id, kind, ref, url, title, md5(body) as "bodyDigest",
        array(select tag_id from taggings where tree_id = items.tree_id and item_id = items.id) as "tagIds"
      from items where tree_id = ${treeId} and id = any(array(
        ${ofTree} and id = any(${uuids(items.flatMap((item) => item.id ?? []))})
        union ${ofTree} and kind = any(${texts(unique(withRef.map((item) => item.kind)))})
          and ref = any(${texts(withRef.map((item) => present(item.ref)))})
        union ${ofTree} and near_key = any(${uuids(urls)})
        union ${ofTree} and title_key = any(${texts(titles)})
      )) order by created_at desc, id desc`,
  );
}

/** The ids that the items bring, and how many bring one. */
function idsIn(items: ItemList): { idsInFile: TextIndex; withIds: number } {
  const found = { idsInFile: new TextIndex(), withIds: 0 };
  for (const { id } of items) {
    if (!id) continue;
    found.idsInFile.set(id);
    found.withIds++;
  }
  return found;
}

/**
 * Plans an outline's items, into `plans`. One that the tree has gains the file's tags and, if it was known by its
 * address, what is new in its text.
 */
export async function importItems(
  scope: Scope,
  items: ItemList,
  tags: TagImport,
  plans: DiskList<ItemPlan>,
): Promise<ImportedItems> {
  const now = new Date().toISOString();
  const result = { created: 0, existing: 0, textsLeftOut: 0, editCount: 0 };
  const updates: Edit[] = [];
  const { idsInFile, withIds } = idsIn(items);
  const isTreeEmpty = (await readTreeState(scope)).itemCount === 0;
  // The last plan for each item that several entries may stand for, and a plan for each sameness.
  const [lastPlans, bySameness] = [new TextIndex(), new TextIndex()];
  const planAt = (index: number | undefined): ItemPlan | undefined =>
    index === undefined ? undefined : plans.at(index);

  for (const some of chunks(items, 2000)) {
    const known = isTreeEmpty ? [] : await candidates(scope, some);
    const byId = new Map(known.map((item) => [item.id, item]));
    // An item that the file has under its own id is no other item's match. A ref has only one item anyway.
    const unclaimed = known.filter(({ id, ref }) => ref !== null || !idsInFile.has(id));
    const alike = new Map(unclaimed.map((item) => [sameness(item), item]));
    const described: { id: string; body: string }[] = [];
    for (const fields of some) {
      const { id: ownId, kind, ref, url, title } = fields;
      const bodyDigest = md5(fields.body);
      const key = sameness({ kind, ref, url, title, bodyDigest });
      const match = byId.get(ownId ?? "") ?? alike.get(key);
      // Two items of an export are two items, however alike, unless they claim the same ref.
      const twin = match || (ownId && ref === null) ? undefined : planAt(bySameness.get(key));
      const id = match?.id ?? twin?.id ?? ownId ?? newId();
      const earlier = planAt(lastPlans.get(id)) ?? twin;
      if (match ?? twin) lastPlans.set(id, plans.length);
      // Where no entry has an id, the outline has made one of those that are the same.
      if (withIds > 0 && (withIds < items.length || ref !== null)) bySameness.set(key, plans.length);

      if (match && fields.body && match.bodyDigest !== bodyDigest) {
        if (match.id !== ownId && ref === null && !earlier) described.push({ id, body: fields.body });
        else result.textsLeftOut++;
      }
      if (!earlier) result[match ? "existing" : "created"]++;

      const held = (earlier ?? match)?.tagIds ?? [];
      const wanted = [
        ...fields.tags.map((index) => tags.ids[index]),
        ...fields.tagTexts.map((text) => tags.byText.get(text)),
      ];
      const tagIds = unique([...held, ...wanted.filter((tagId) => tagId !== undefined)]);
      plans.push({ id, isNew: !earlier && !match, tagIds, firstAdded: held.length });
      result.editCount += tagIds.length - held.length;
    }
    if (described.length === 0) continue;
    const stored = await rowsLike(scope, "items", described);
    for (const { id, body: added } of described) {
      const item = present(stored.get(id));
      const body = joinTexts(item.body, added);
      if (Buffer.byteLength(body) > LIMITS.bodyBytes) result.textsLeftOut++;
      else if (body !== item.body) updates.push(...update("items", item, { body, updatedAt: now }));
    }
  }

  function* edits(): Generator<Edit> {
    const entries = items[Symbol.iterator]();
    for (const { id, isNew, tagIds, firstAdded } of plans) {
      const item = entries.next().value as OutlineItem;
      const { createdAt = now, updatedAt = createdAt } = item;
      if (isNew)
        yield insert("items", Object.assign(pickFields(ITEM_FIELDS, item), { id, createdAt, updatedAt }));
      for (const tagId of tagIds.slice(firstAdded)) yield insert("taggings", { itemId: id, tagId });
    }
    yield* updates;
  }
  return { ...result, editCount: result.editCount + result.created + updates.length, edits };
}
