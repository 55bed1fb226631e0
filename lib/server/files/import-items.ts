import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { OutlineItem } from "@/lib/formats/outline/outline";
import { chunks, present, unique } from "@/lib/model/collections";
import { insert, type Edit } from "@/lib/model/edits";
import { canonicalAddress } from "@/lib/model/items/address";
import { newId } from "@/lib/model/rows";
import { titleKey } from "@/lib/model/search/words";
import { rows, texts, uuids, type Scope } from "@/lib/server/db/connection";
import { nearKey } from "@/lib/server/db/derived";
import type { TagImport } from "./import-tags";

export interface ImportedItems {
  /** The item that each of the outline's items became. */
  ids: string[];
  created: number;
  existing: number;
  edits: Edit[];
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

/** Plans an outline's items. One that the tree has gains the file's tags, and is otherwise left alone. */
export async function importItems(
  scope: Scope,
  items: readonly OutlineItem[],
  tags: TagImport,
): Promise<ImportedItems> {
  const now = new Date().toISOString();
  const result: ImportedItems = { ids: [], created: 0, existing: 0, edits: [] };
  const tagIdsOf = new Map<string, Set<string>>();
  const idsInFile = new Set(items.map((item) => item.id));
  const fromFile = new Map<string, string>();

  for (const some of chunks(items, 2000)) {
    const known = await candidates(scope, some);
    const byId = new Map(known.map((item) => [item.id, item]));
    // An item that the file has under its own id is no other item's match. A ref has only one item anyway.
    const unclaimed = known.filter(({ id, ref }) => ref !== null || !idsInFile.has(id));
    const alike = new Map(unclaimed.map((item) => [sameness(item), item]));
    for (const {
      id: ownId,
      tags: indexes,
      tagTexts,
      createdAt = now,
      updatedAt = createdAt,
      ...fields
    } of some) {
      const key = sameness({ ...fields, bodyDigest: md5(fields.body) });
      const match = byId.get(ownId ?? "") ?? alike.get(key);
      // Two items of an export are two items, however alike, unless they claim the same ref.
      const twin = ownId && fields.ref === null ? undefined : fromFile.get(key);
      const id = match?.id ?? twin ?? ownId ?? newId();
      fromFile.set(key, id);
      result.ids.push(id);

      let held = tagIdsOf.get(id);
      if (!held) {
        tagIdsOf.set(id, (held = new Set(match?.tagIds)));
        result[match ? "existing" : "created"]++;
        if (!match) result.edits.push(insert("items", { id, ...fields, createdAt, updatedAt }));
      }
      for (const tagId of [
        ...indexes.map((index) => tags.ids[index]),
        ...tagTexts.map((text) => tags.byText.get(text)),
      ]) {
        if (tagId && held.size !== held.add(tagId).size)
          result.edits.push(insert("taggings", { itemId: id, tagId }));
      }
    }
  }
  return result;
}
