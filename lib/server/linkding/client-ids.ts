import { createHash } from "node:crypto";
import { and, eq, sql } from "drizzle-orm";
import { Refusal } from "@/lib/model/refusal";
import { inTransaction, type Scope, uuids } from "@/lib/server/db/connection";
import { clientIds } from "@/lib/server/db/schema";

// Clients need ids of 32 bits. Each comes from the row's own id, and not from a count, so that after a restore
// or a move to another server it still means the same row. Storing them settles the rare collision.

const LARGEST = 2 ** 31 - 1;

const candidateFor = (id: string, attempt: number): number =>
  1 + (createHash("sha256").update(`${id} ${attempt}`).digest().readUInt32BE() % LARGEST);

/** The number of each of these items or tags. It stores new ones, so it cannot run in a snapshot. */
export async function numbersOf({ db, treeId }: Scope, ids: readonly string[]): Promise<Map<string, number>> {
  for (let attempt = 0; ; attempt++) {
    const known = await db
      .select({ id: clientIds.id, number: clientIds.number })
      .from(clientIds)
      .where(sql`tree_id = ${treeId} and id = any(${uuids(ids)})`);
    const numbers = new Map(known.map(({ id, number }) => [id, number]));
    // In one order, so that two requests cannot wait for each other.
    const lacking = ids.filter((id) => !numbers.has(id)).sort();
    if (lacking.length === 0) return numbers;
    const candidates = lacking.map((id) => candidateFor(id, attempt));
    await inTransaction(db, (tx) =>
      tx.execute(sql`insert into client_ids (tree_id, id, number)
        select ${treeId}, * from unnest(${uuids(lacking)}, ${sql.param(candidates)}::int[]) on conflict do nothing`),
    );
  }
}

export async function idOfNumber({ db, treeId }: Scope, text: string): Promise<string> {
  const number = /^\d+$/.test(text) && Number(text) <= LARGEST ? Number(text) : 0;
  const [found] = await db
    .select({ id: clientIds.id })
    .from(clientIds)
    .where(and(eq(clientIds.treeId, treeId), eq(clientIds.number, number)));
  if (!found) throw new Refusal("not_found", "Nothing has that id.");
  return found.id;
}
