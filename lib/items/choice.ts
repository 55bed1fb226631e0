import { desc, sql } from "drizzle-orm";
import { idsOf, unique } from "@/lib/collections";
import { type Scope, uuids } from "@/lib/db/connection";
import { items } from "@/lib/db/schema";
import type { ItemChoice } from "@/lib/tree/commands";
import { counted, quoted } from "@/lib/words";
import { matching } from "./filter";
import { itemNotFound } from "./queries";

export interface Chosen {
  /** In the order given, or newest first. */
  ids: string[];
  inWords: string;
}

export async function choose(scope: Scope, choice: ItemChoice): Promise<Chosen> {
  const given = Array.isArray(choice) ? unique(choice) : null;
  const where = Array.isArray(choice)
    ? sql`tree_id = ${scope.treeId} and id = any(${uuids(choice)})`
    : sql`${await matching(scope, choice)} and id <> all(${uuids(choice.except ?? [])})`;
  const found = await scope.db
    .select({ id: items.id, title: sql<string>`left(${items.title}, 81)` })
    .from(items)
    .where(where)
    .orderBy(desc(items.createdAt), desc(items.id));
  if (given && found.length < given.length) throw itemNotFound();
  const [only, second] = found;
  return {
    ids: given ?? idsOf(found),
    inWords: only && !second ? quoted(only.title) : counted(found.length, "item"),
  };
}
