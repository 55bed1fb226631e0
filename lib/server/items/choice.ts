import { desc, sql } from "drizzle-orm";
import { idsOf, unique } from "@/lib/model/collections";
import type { ItemChoice } from "@/lib/model/commands";
import { counted, quoted } from "@/lib/model/words";
import { readAsOf } from "@/lib/server/changes/recorded";
import type { Write } from "@/lib/server/changes/write";
import { uuids } from "@/lib/server/db/connection";
import { items } from "@/lib/server/db/schema";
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
    .select({ id: items.id, title: sql<string>`left(coalesce(${items.pageTitle}, ${items.title}), 81)` })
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
