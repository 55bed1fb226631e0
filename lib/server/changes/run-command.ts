import { createHash } from "node:crypto";
import { and, eq, sql, type SQL } from "drizzle-orm";
import type { HistoryEntry } from "@/lib/model/change";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import type { Scope } from "@/lib/server/db/connection";
import { withTreeLock } from "@/lib/server/db/locks";
import { receipts, trees } from "@/lib/server/db/schema";
import { CHANNEL } from "@/lib/server/db/trees";
import { prune } from "./prune";
import { Write } from "./write";

/** Who is writing, and to which tree. */
export interface Author extends Scope, Pick<HistoryEntry, "actorId" | "via"> {}

/** Makes a command safe to send again: the same id gets the first reply. */
export interface Ticket {
  id: string;
  fingerprint: string;
}

export const ticketFor = (id: string, ...request: (string | Uint8Array)[]): Ticket => ({
  id,
  fingerprint: request.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("base64url"),
});

const PRUNE_EVERY = 50;
/** What a change's own row takes, with its summary and its indexes. */
const ENTRY_BYTES = 300;

function changeStatements(write: Write, author: Author, id: string): SQL[] {
  const { treeId, action, summary, heldEdits, deletesItems } = write;
  const { revision, tagCount, itemCount } = write.state;
  const bytes = write.bytes + ENTRY_BYTES;
  return [
    sql`update trees set revision = ${revision}, tag_count = ${tagCount}, item_count = ${itemCount},
        history_bytes = history_bytes + ${bytes}
      where id = ${treeId} returning pg_notify(${CHANNEL}, id || ' ' || revision)`,
    sql`insert into changes (tree_id, revision, id, action, state, summary, actor_id, via, held_edits, bytes, deletes_items)
      values (${treeId}, ${revision}, ${id}, ${action}, ${action === "do" ? "done" : null}, ${summary},
        ${author.actorId}, ${author.via}, ${heldEdits},
        ${bytes}, ${deletesItems && action !== "undo"})`,
    write.saveParts(),
    // A new change ends the redo stack.
    ...(action === "do"
      ? [sql`update changes set state = null where tree_id = ${treeId} and state = 'undone'`]
      : []),
  ];
}

/** Stores the change and the receipt, in one round trip. */
async function conclude(write: Write, author: Author, ticket: Ticket | null, value: unknown): Promise<void> {
  const statements = write.changed ? changeStatements(write, author, ticket?.id ?? newId()) : [];
  if (ticket) {
    statements.push(sql`insert into receipts (tree_id, id, fingerprint, reply)
      values (${write.treeId}, ${ticket.id}, ${ticket.fingerprint}, ${JSON.stringify({ value })})`);
  }
  if (statements.length === 0) return;
  const steps = statements.map((statement, index) => sql`${sql.raw(`step${index}`)} as (${statement})`);
  await write.db.execute(sql`with ${sql.join(steps, sql`, `)} select`);
}

/** The one way to write to a tree: under its lock, at most once, and recorded as one change. */
export function runCommand<T>(
  author: Author,
  ticket: Ticket | null,
  work: (write: Write) => Promise<T>,
): Promise<T> {
  return withTreeLock(author, async (locked) => {
    const [found] = await locked.db
      .select({
        tree: trees,
        fingerprint: receipts.fingerprint,
        reply: receipts.reply,
        hasSearches: sql<boolean>`exists (select from searches where tree_id = trees.id)`,
      })
      .from(trees)
      .leftJoin(
        receipts,
        and(eq(receipts.treeId, trees.id), ticket ? eq(receipts.id, ticket.id) : sql`false`),
      )
      .where(eq(trees.id, locked.treeId));
    if (!found) throw new Refusal("not_found", "That tree no longer exists.");
    if (found.reply) {
      if (found.fingerprint === ticket?.fingerprint) return found.reply.value as T;
      throw new Refusal("invalid", "This idempotency key was used for a different request. Use a new key.");
    }

    const write = new Write(locked, found.tree, found.hasSearches);
    const value = await work(write);
    await write.finish();
    await conclude(write, author, ticket, value);
    if (write.changed && write.state.revision % PRUNE_EVERY === 0) await prune(locked, write.state.revision);
    return value;
  });
}
