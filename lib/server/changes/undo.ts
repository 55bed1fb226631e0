import { and, asc, desc, eq } from "drizzle-orm";
import type { Command } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { changes } from "@/lib/server/db/schema";
import { editsOfChange } from "./recorded";
import type { Write } from "./write";

/** Writes the top change of a stack again, backwards or forwards, as a new change. */
export async function undoOrRedo(
  write: Write,
  { type, changeId, revision }: Command<"undo" | "redo">,
): Promise<void> {
  const { db, treeId } = write;
  const undoing = type === "undo";
  const order = undoing ? desc : asc;
  const [top] = await db
    .select()
    .from(changes)
    .where(and(eq(changes.treeId, treeId), eq(changes.state, undoing ? "done" : "undone")))
    .orderBy(order(changes.revision))
    .limit(1);
  if (!top) throw new Refusal("stale", `There is nothing to ${type}.`);
  if ((changeId ?? top.id) !== top.id || (revision ?? top.revision) !== top.revision) {
    throw new Refusal(
      "stale",
      `The tree has changed since. Next to ${type} is revision ${top.revision}: ${top.summary}.`,
    );
  }

  for await (const edits of editsOfChange(write, top.revision, undoing ? "backwards" : "forwards"))
    await write.apply(edits);
  await db
    .update(changes)
    .set({ state: undoing ? "undone" : "done" })
    .where(and(eq(changes.treeId, treeId), eq(changes.revision, top.revision)));
  write.action = type;
  write.summary = top.summary;
}
