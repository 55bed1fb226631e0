import { and, eq, gt, sql } from "drizzle-orm";
import { HELD_TABLES, type Mark } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import { type Edit, reversed, withDefaults } from "@/lib/model/edits";
import { Refusal } from "@/lib/model/refusal";
import type { TableName } from "@/lib/model/rows";
import { rows, type Scope } from "@/lib/server/db/connection";
import { changeParts, changes } from "@/lib/server/db/schema";
import { applyEdits } from "./apply-edits";
import type { Write } from "./write";

// Reads what `Write` has recorded.

/** A change's edits, a part at a time. Backwards, they are the edits that take it back. */
export async function* editsOfChange(
  { db, treeId }: Scope,
  revision: number,
  direction: "forwards" | "backwards",
): AsyncGenerator<Edit[]> {
  const ofChange = and(eq(changeParts.treeId, treeId), eq(changeParts.revision, revision));
  const count = await db.$count(changeParts, ofChange);
  for (let read = 0; read < count; read++) {
    const number = direction === "forwards" ? read : count - 1 - read;
    const [part] = await db
      .select()
      .from(changeParts)
      .where(and(ofChange, eq(changeParts.number, number)));
    const edits = withDefaults(present(part).edits);
    yield direction === "forwards" ? edits : reversed(edits);
  }
}

/** The edits to one row since a revision, the newest first. It reads all that history, so it is for rare cases. */
export async function editsOfRow<T extends TableName>(
  { db, treeId }: Scope,
  table: T,
  id: string,
  since: number,
): Promise<Edit<T>[]> {
  const found = await rows<{ edit: Edit<T> }>(
    db,
    sql`select edit from change_parts, json_array_elements(edits) with ordinality as part(edit, place)
      where tree_id = ${treeId} and revision >= ${since} and held = ${HELD_TABLES.includes(table)}
        and strpos(edits::text, ${id}) > 0
        and edit->>'table' = ${table} and coalesce(edit->'before'->>'id', edit->'after'->>'id') = ${id}
      order by revision desc, number desc, place desc`,
  );
  return found.map(({ edit }) => edit);
}

/** Reads the tree as it was at a revision, by taking back the changes since and then rolling that back. */
export async function readAsOf<T>(write: Write, revision: number, read: () => Promise<T>): Promise<T> {
  const { db, treeId, state } = write;
  if (revision === state.revision) return read();
  const kept = await db.$count(changes, and(eq(changes.treeId, treeId), gt(changes.revision, revision)));
  if (kept !== state.revision - revision)
    throw new Refusal("stale", "The tree has changed too much since you made this selection. Select again.");

  await db.execute(sql`savepoint present`);
  try {
    for (let later = state.revision; later > revision; later--)
      for await (const edits of editsOfChange(write, later, "backwards")) await applyEdits(write, edits);
    return await read();
  } finally {
    await db.execute(sql`rollback to savepoint present`);
  }
}

/** All the edits since a mark, in order. Null where they are too large or pruned, or the database was restored to an earlier state. */
export async function editsSince(
  { db, treeId }: Scope,
  since: Mark,
  until: Mark,
  mostBytes: number,
): Promise<Edit[] | null> {
  const [known] = await rows<{ usable: boolean | null }>(
    db,
    sql`select count(*) filter (where revision > ${since.revision}) = ${until.revision - since.revision}
        and coalesce(min(id) filter (where revision = ${since.revision}), '') = ${since.id}
        and sum(bytes) filter (where revision > ${since.revision}) <= ${mostBytes} as usable
      from changes where tree_id = ${treeId} and revision >= ${since.revision}`,
  );
  if (!known?.usable) return null;
  const parts = await db
    .select({ edits: changeParts.edits })
    .from(changeParts)
    .where(and(eq(changeParts.treeId, treeId), gt(changeParts.revision, since.revision)))
    .orderBy(changeParts.revision, changeParts.number);
  return withDefaults(parts.flatMap(({ edits }) => edits));
}
