import { sql } from "drizzle-orm";
import { addTo, idsOf, present, unique } from "@/lib/model/collections";
import { canonicalAddress, nearAddress } from "@/lib/model/items/address";
import { paced } from "@/lib/model/paced";
import type { Duplicates } from "@/lib/model/suggestions/proposals";
import { rows, type Scope } from "@/lib/server/db/connection";
import type { IsDismissed } from "./dismissals";

interface Saved {
  id: string;
  url: string;
  hasRef: boolean;
}

function whyDuplicates(group: readonly Saved[]): string {
  return unique(group, ({ url }) => canonicalAddress(url)).length === 1
    ? "They have the same address."
    : "Their addresses differ only in http, www, a last slash or tracking parameters.";
}

/** Groups of items at one page, the oldest of each first. */
export async function findDuplicates({ db, treeId }: Scope, isDismissed: IsDismissed): Promise<Duplicates[]> {
  const saved = await rows<Saved>(
    db,
    sql`select id, url, ref is not null as "hasRef" from items where tree_id = ${treeId} and near_key = any(array(
        select near_key from items where tree_id = ${treeId} and near_key is not null group by near_key having count(*) > 1
      )) order by created_at, id`,
  );
  // The key leaves out what follows a #, which can be another page of an app or a place worth its own bookmark.
  const byAddress = new Map<string, Saved[]>();
  for await (const item of paced(saved)) addTo(byAddress, nearAddress(item.url), item);

  return [...byAddress.values()].flatMap((all) => {
    const record = all.find(({ hasRef }) => hasRef);
    const group = all
      .filter((item) => !item.hasRef || item === record)
      .filter((item, at, [first]) => at === 0 || !isDismissed("duplicates", present(first).id, item.id))
      .slice(0, 1000);
    return group.length > 1 ? { ids: idsOf(group), why: whyDuplicates(group) } : [];
  });
}
