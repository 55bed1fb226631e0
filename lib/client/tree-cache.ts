import type { Change, Feed, Snapshot } from "@/lib/model/change";
import { openDatabase } from "./database";
import { readPage } from "./http";

// The confirmed tree is kept between visits, so that a later one asks only for the changes since.

/** As JSON, which is quicker to store and to read back than the objects. */
const trees = openDatabase<{ build: string | undefined; json: string }>("trees");

/** An upgrade may change what a snapshot holds, so one is good only for the build that stored it. */
const build = process.env.TAGTREE_BUILD_ID;

/** A page that is being left stores its tree, and one that has signed out is about to be left. */
let signedOut = false;

export function cacheTree(key: string, snapshot: Snapshot): void {
  if (!signedOut) void trees.set(key, { build, json: JSON.stringify(snapshot) });
}

/** Keys start with their user's id. With none, the browser is signing out. */
export function forgetTrees(userId?: string): Promise<void> {
  signedOut ||= !userId;
  return trees.removeStartingWith(userId ?? "");
}

export async function loadTree(
  key: string,
  ontology: string | undefined,
): Promise<{ snapshot: Snapshot; changes: Change[] }> {
  const cached = await trees.get(key);
  if (cached && cached.build === build) {
    const snapshot = JSON.parse(cached.json) as Snapshot;
    const changes = await readPage<Feed>("/changes", { ...snapshot.mark, ontology });
    if (changes !== "reload") return { snapshot, changes };
  }
  const snapshot = await readPage<Snapshot>("/snapshot", { ontology });
  cacheTree(key, snapshot);
  return { snapshot, changes: [] };
}
