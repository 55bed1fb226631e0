import { desc, sql } from "drizzle-orm";
import { readAsOf } from "@/lib/changes/recorded";
import type { Write } from "@/lib/changes/write";
import { idsOf, unique } from "@/lib/collections";
import { uuids } from "@/lib/db/connection";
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

async function idsMatching(write: Write, choice: Exclude<ItemChoice, string[]>): Promise<string[]> {
  const { asOf = write.state.revision, except = [], also = [] } = choice;
  const found = await readAsOf(write, asOf, async () =>
    write.db
      .select({ id: items.id })
      .from(items)
      .where(sql`${await matching(write, choice)} and id <> all(${uuids(except)})`),
  );
  return [...idsOf(found), ...also];
}

export async function choose(write: Write, choice: ItemChoice): Promise<Chosen> {
  const given = Array.isArray(choice) ? unique(choice) : null;
  const wanted = Array.isArray(choice) ? choice : await idsMatching(write, choice);
  const found = await write.db
    .select({ id: items.id, title: sql<string>`left(${items.title}, 81)` })
    .from(items)
    .where(sql`tree_id = ${write.treeId} and id = any(${uuids(wanted)})`)
    .orderBy(desc(items.createdAt), desc(items.id));
  if (given && found.length < given.length) throw itemNotFound();
  const [only, second] = found;
  return {
    ids: given ?? idsOf(found),
    inWords: only && !second ? quoted(only.title) : counted(found.length, "item"),
  };
}
