import { sql } from "drizzle-orm";
import { describeChange } from "@/lib/model/change";
import { groupBy, unique } from "@/lib/model/collections";
import { editsOf, remove, type Edit } from "@/lib/model/edits";
import { Refusal } from "@/lib/model/refusal";
import { keyOfRow } from "@/lib/model/rows";
import { readHistory } from "@/lib/server/changes/history";
import { editsOfChange } from "@/lib/server/changes/recorded";
import type { Write } from "@/lib/server/changes/write";
import { rows, type Scope } from "@/lib/server/db/connection";
import { rowsLike, selectRows } from "@/lib/server/db/tables";
import { keepingSearches } from "@/lib/server/tags/saved-searches";
import { readTree } from "@/lib/server/tags/source";
import { brokenRule, danglingRow, describeConflict, takenRef, Touched, twinName } from "./obstacles";
import { makeRoom, makeRoomInLists } from "./places";
import { rebase } from "./rebase";

function refuseIf(obstacle: string | undefined): void {
  if (obstacle) throw new Refusal("stale", `That change cannot be taken back, because ${obstacle}.`);
}

/** The tags that later changes have given another parent. An old position means nothing under that one. */
async function reparentedSince({ db, treeId }: Scope, revision: number): Promise<Map<string, string | null>> {
  const moves = await rows<{ id: string; parentId: string | null }>(
    db,
    sql`select edit->'before'->>'id' as id, edit->'before'->>'parentId' as "parentId"
      from change_parts, json_array_elements(edits) with ordinality as part(edit, place)
      where tree_id = ${treeId} and revision > ${revision} and held
        and edit->>'table' = 'tags' and edit->'before'->'parentId' is not null
      order by revision desc, number desc, place desc`,
  );
  return new Map(moves.map(({ id, parentId }) => [id, parentId]));
}

/** Edits for the rows as they are now. A tagging or an entry of an item that has since been deleted is left out. */
async function fit(write: Write, edits: readonly Edit[], revision: number): Promise<Edit[]> {
  const rowOf = (edit: Edit): object => edit.before ?? edit.after;
  const isReorder = ({ table, before, after }: Edit): boolean =>
    table === "tags" && !!before && !!after && "position" in after && !("parentId" in after);
  const parents = edits.some(isReorder) ? await reparentedSince(write, revision) : new Map<string, null>();

  const fitted: Edit[][] = [];
  for (const [table, group] of groupBy(edits, (edit) => edit.table)) {
    const current = await rowsLike(write, table, group.map(rowOf));
    for (const edit of group) {
      const key = keyOfRow(table, rowOf(edit));
      const row = current.get(key);
      const left =
        row && "parentId" in row && isReorder(edit) && parents.has(key) && parents.get(key) !== row.parentId;
      const outcome = left ? { field: "parentId" } : rebase(edit, row);
      if (Array.isArray(outcome)) fitted.push(outcome);
      else refuseIf(await describeConflict(write, edit, outcome, revision));
    }
  }

  const itemOf = ({ after }: Edit): string | undefined =>
    after && "itemId" in after ? after.itemId : undefined;
  const stored = await rowsLike(
    write,
    "items",
    unique(edits.flatMap((edit) => itemOf(edit) ?? [])).map((id) => ({ id })),
  );
  const returning = new Set(editsOf("items", fitted.flat()).map(({ after }) => after?.id));
  return fitted.flat().filter((edit) => {
    const id = itemOf(edit);
    return id === undefined || stored.has(id) || returning.has(id);
  });
}

/** Holds the tags to the rules of a tree, and mends what is no more than a matter of place. */
async function mendTags(write: Write, returned: ReadonlySet<string>): Promise<void> {
  const tree = await readTree(write);
  refuseIf(brokenRule(tree));
  await write.apply([
    ...[...groupBy(tree.tags(), (tag) => tag.parentId).values()].flatMap((siblings) =>
      makeRoom("tags", siblings, returned),
    ),
    ...tree.links
      .filter((link) => tree.get(link.tagId).parentId === link.parentId)
      .map((link) => remove("links", link)),
  ]);
}

/**
 * Takes back any one change, as a new change. Its edits are written backwards, each checked against its row, and
 * then the result is checked as a whole. A refusal rolls all of it back.
 */
export const revert = (write: Write, revision: number): Promise<void> =>
  // With nothing after it, the searches go back to what they were, as in an undo.
  revision === write.state.revision
    ? takeBack(write, revision)
    : keepingSearches(write, {}, () => takeBack(write, revision));

async function takeBack(write: Write, revision: number): Promise<void> {
  const [change] = (await readHistory(write, { after: revision - 1, before: revision + 1 })).changes;
  if (!change) throw new Refusal("not_found", `The history has no revision ${revision}.`);

  const [touched, returned] = [new Touched(), new Set<string>()];
  for await (const part of editsOfChange(write, revision, "backwards")) {
    const edits = await fit(write, part, revision);
    refuseIf(await takenRef(write, edits));
    await write.apply(edits);
    for (const edit of edits) {
      touched.add(edit);
      if (edit.after && ("position" in edit.after || edit.table === "tags"))
        returned.add(keyOfRow(edit.table, edit.after));
    }
  }
  if (!write.changed) refuseIf("later changes have left nothing of it");
  refuseIf(await danglingRow(write, touched, revision));

  const { tables } = touched;
  if (tables.has("tags") || tables.has("links")) await mendTags(write, returned);
  for (const table of ["lists", "searches"] as const)
    if (tables.has(table)) refuseIf(await twinName(write, table));
  if (tables.has("lists")) await write.apply(makeRoom("lists", await selectRows(write, "lists"), returned));
  await makeRoomInLists(write, touched.ids.lists, returned);
  write.summary = `Took back: ${describeChange(change)}`;
}
