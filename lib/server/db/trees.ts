import { eq, sql } from "drizzle-orm";
import { newId } from "@/lib/model/rows";
import type { Db } from "./connection";
import { lockTree } from "./locks";
import { entries, links, taggings, trees } from "./schema";

/** Its messages are the id of a tree or a session, a space, and what became of it. */
export const CHANNEL = "tagtree_changes";

export async function createTree(tx: Db): Promise<string> {
  const id = newId();
  await tx.insert(trees).values({ id });
  return id;
}

/** Deletes a tree with all its data, and with the user or ontology that it belongs to. */
export async function deleteTree(tx: Db, id: string): Promise<void> {
  await lockTree(tx, id);
  for (const table of [taggings, entries, links]) await tx.delete(table).where(eq(table.treeId, id));
  await tx.delete(trees).where(eq(trees.id, id));
  // Tabs that have it open find out at once.
  await tx.execute(sql`select pg_notify(${CHANNEL}, ${`${id} deleted`})`);
}

/** Stands in a message for a tree's id when something has been fetched for it, which is no change. */
export const fetchedFor = (treeId: string): string => `fetched:${treeId}`;
