import { webUrl } from "@/lib/model/items/address";
import type { Scope } from "@/lib/server/db/connection";
import { networkFor } from "./network";

// Visits that somebody waits for. Their parsers are loaded only on a server that fetches.

/** A page's title and description, where fetching is on. Nothing is stored. */
export async function previewOf(
  scope: Scope,
  address: string,
): Promise<{ title: string | null; description: string | null }> {
  const [url, network] = [webUrl(address), await networkFor(scope)];
  const { title = null, description = null } =
    url && network ? await (await import("./visit")).visit(url, network) : {};
  return { title, description };
}

/** Stores what is at an address, where fetching is on, so that an item saved next has it from the start. */
export async function visitNow(scope: Scope, address: string): Promise<void> {
  const network = webUrl(address) && (await networkFor(scope));
  if (network) await (await import("./visit")).visitAndStore(scope, address, network);
}
