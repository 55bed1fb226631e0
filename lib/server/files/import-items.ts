import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { OutlineItem } from "@/lib/formats/outline/outline";
import { chunks, present, unique } from "@/lib/model/collections";
import { type Edit, insert, update } from "@/lib/model/edits";
import { pickFields } from "@/lib/model/fields";
import { canonicalAddress } from "@/lib/model/items/address";
import { ITEM_FIELDS, joinTexts } from "@/lib/model/items/fields";
import { LIMITS } from "@/lib/model/limits";
import { newId } from "@/lib/model/rows";
import { titleKey } from "@/lib/model/search/words";
import { rows, type Scope, texts, uuids } from "@/lib/server/db/connection";
import { nearKey } from "@/lib/server/db/derived";
import { rowsLike } from "@/lib/server/db/tables";
import type { TagImport } from "./import-tags";

export interface ImportedItems {
  /** The item that each of the outline's items became. */
  ids: string[];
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

const md5 = (text: string): string => createHash("md5").update(text).digest("hex");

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

/** Plans an outline's items. One that the tree has gains the file's tags and, if it was known by its address, what is new in its text. */
export async function importItems(
  scope: Scope,
  items: readonly OutlineItem[],
  tags: TagImport,
): Promise<ImportedItems> {
  const now = new Date().toISOString();
  const result = { ids: [] as string[], created: 0, existing: 0, textsLeftOut: 0, editCount: 0 };
  // For each of the outline's items, whether it is new and the tags that it adds.
  const [isNew, addedTags, updates] = [[] as boolean[], [] as string[][], [] as Edit[]];
  const tagIdsOf = new Map<string, string[]>();
  const idsInFile = new Set(items.map((item) => item.id));
  const fromFile = new Map<string, string>();
  const allHaveIds = !idsInFile.has(undefined);

  for (const some of chunks(items, 2000)) {
    const known = await candidates(scope, some);
    const byId = new Map(known.map((item) => [item.id, item]));
    // An item that the file has under its own id is no other item's match. A ref has only one item anyway.
    const unclaimed = known.filter(({ id, ref }) => ref !== null || !idsInFile.has(id));
    const alike = new Map(unclaimed.map((item) => [sameness(item), item]));
    const described: { id: string; body: string }[] = [];
    for (const fields of some) {
      const { id: ownId, kind, ref, url, title } = fields;
      const key = sameness({ kind, ref, url, title, bodyDigest: md5(fields.body) });
      const match = byId.get(ownId ?? "") ?? alike.get(key);
      // Two items of an export are two items, however alike, unless they claim the same ref.
      const twin = ownId && fields.ref === null ? undefined : fromFile.get(key);
      const id = match?.id ?? twin ?? ownId ?? newId();
      if (!allHaveIds || ref !== null) fromFile.set(key, id);
      result.ids.push(id);
      if (match && fields.body && match.bodyDigest !== md5(fields.body)) {
        if (match.id !== ownId && fields.ref === null && !tagIdsOf.has(id))
          described.push({ id, body: fields.body });
        else result.textsLeftOut++;
      }

      const isFirst = !tagIdsOf.has(id);
      if (isFirst) result[match ? "existing" : "created"]++;
      isNew.push(isFirst && !match);

      const held = tagIdsOf.get(id) ?? match?.tagIds ?? [];
      const wanted = [
        ...fields.tags.map((index) => tags.ids[index]),
        ...fields.tagTexts.map((text) => tags.byText.get(text)),
      ];
      const added = unique([...held, ...wanted.filter((tagId) => tagId !== undefined)]).slice(held.length);
      tagIdsOf.set(id, held.length > 0 ? [...held, ...added] : added);
      addedTags.push(added);
      result.editCount += added.length;
    }
    const stored = await rowsLike(scope, "items", described);
    for (const { id, body: added } of described) {
      const item = present(stored.get(id));
      const body = joinTexts(item.body, added);
      if (Buffer.byteLength(body) > LIMITS.bodyBytes) result.textsLeftOut++;
      else if (body !== item.body) updates.push(...update("items", item, { body, updatedAt: now }));
    }
  }

  function* edits(): Generator<Edit> {
    for (const [index, item] of items.entries()) {
      const [id, { createdAt = now, updatedAt = createdAt }] = [present(result.ids[index]), item];
      if (isNew[index])
        yield insert("items", Object.assign(pickFields(ITEM_FIELDS, item), { id, createdAt, updatedAt }));
      for (const tagId of present(addedTags[index])) yield insert("taggings", { itemId: id, tagId });
    }
    yield* updates;
  }
  return { ...result, editCount: result.editCount + result.created + updates.length, edits };
}
