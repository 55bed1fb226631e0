import { and, eq, gt, isNotNull, sql } from "drizzle-orm";
import { NIL } from "uuid";
import { present, unique } from "@/lib/model/collections";
import { hostOf, webUrl } from "@/lib/model/items/address";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import type { Scope } from "@/lib/server/db/connection";
import { deriveAgain, nearKey, pageKey } from "@/lib/server/db/derived";
import { withTreeLock } from "@/lib/server/db/locks";
import { items, pages } from "@/lib/server/db/schema";
import { CHANNEL, fetchedFor } from "@/lib/server/db/trees";
import { isFetchingOn, queueVisits } from "@/lib/server/jobs/queue";
import { codeOf } from "@/lib/server/log";
import { download, type Network } from "./download";
import { findIcon, iconInAddress, iconOf, storeIcons, type Icon } from "./icons";
import { readHead, type Head } from "./read-head";

const MOST_PAGE_BYTES = 1024 * 1024;

export interface Visit extends Partial<Head> {
  /** Undefined where that cannot be told: a time-out, a refusal or a server's fault is no dead link. */
  dead?: boolean;
}

/** Only a turn that does not come is thrown. Whatever else goes wrong, the visit has found nothing. */
export async function visit(url: URL, network: Network): Promise<Visit> {
  try {
    const page = await download(url, network, /html|^$/i, MOST_PAGE_BYTES);
    if (page.status < 300) return { dead: false, ...readHead(page) };
    return page.status === 404 || page.status === 410 ? { dead: true } : {};
  } catch (error) {
    if (error instanceof Refusal && error.code === "rate_limited") throw error;
    return codeOf(error) === "ENOTFOUND" ? { dead: true } : {};
  }
}

async function firstIcon(addresses: readonly URL[], network: Network): Promise<Icon | undefined> {
  for (const url of unique(addresses, String)) {
    const icon =
      url.protocol === "data:"
        ? iconInAddress(url.href)
        : await download(url, network, /^/, LIMITS.iconBytes).then(
            ({ body }) => iconOf(body),
            () => undefined,
          );
    if (icon) return icon;
  }
  return undefined;
}

/** Visits an address, and stores what is there beside the tree. It is no change, and open tabs are told. */
export async function visitAndStore(scope: Scope, address: string, network: Network): Promise<void> {
  const [url, host] = [present(webUrl(address)), present(hostOf(address))];
  const { dead, title, description, icons = [] } = await visit(url, network);
  if (dead === undefined) return;
  const icon = (await findIcon(scope, host)) ? undefined : await firstIcon(icons, network);
  await withTreeLock(scope, async (locked) => {
    const { db, treeId } = locked;
    // A page that has gone keeps what it was called.
    const found = {
      dead,
      title: title ?? undefined,
      description: description ?? undefined,
      visitedAt: sql`now()`,
    };
    await db
      .insert(pages)
      .values({ treeId, key: pageKey(address), ...found })
      .onConflictDoUpdate({ target: [pages.treeId, pages.key], set: found });
    if (icon) await storeIcons(locked, [{ ...icon, host }]);
    await deriveAgain(locked, eq(items.nearKey, nearKey(address)));
    await db.execute(sql`select pg_notify(${CHANNEL}, ${`${fetchedFor(treeId)} visited`})`);
  });
}

/** Has every web address of a tree visited again. */
export async function visitAll(scope: Scope): Promise<void> {
  const { db, treeId } = scope;
  if (!(await isFetchingOn(db)))
    throw new Refusal("forbidden", "Fetching pages is off. An admin can turn it on under Accounts.");
  for (let after: string = NIL; ;) {
    const some = await db
      .select({ id: items.id, url: items.url })
      .from(items)
      .where(and(eq(items.treeId, treeId), isNotNull(items.host), gt(items.id, after)))
      .orderBy(items.id)
      .limit(5000);
    if (some.length === 0) return;
    await queueVisits(
      scope,
      some.map(({ url }) => present(url)),
    );
    after = present(some.at(-1)).id;
  }
}
