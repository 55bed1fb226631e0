import { and, between, eq, sql, type SQL } from "drizzle-orm";
import type { Feed, Mark } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import { withDefaults, type Edit } from "@/lib/model/edits";
import { preparing, type Scope } from "@/lib/server/db/connection";
import { changes, trees } from "@/lib/server/db/schema";
import { entryColumns } from "./history";

/** Past this many edits, loading the tree afresh is quicker for a tab than replaying them. */
const MOST_EDITS = 2000;

const MOST_CHANGES = 1000;

const editsUnlessTooMany = sql<Edit[][] | null>`
  case when sum(${changes.heldEdits}) over () <= ${MOST_EDITS} then (
    select coalesce(json_agg(edits order by number), '[]') from change_parts part
    where part.tree_id = ${changes.treeId} and part.revision = ${changes.revision} and held
  ) end`;

const idAt = (treeId: string, revision: number | SQL): SQL<string> =>
  sql`coalesce((select id from changes seen where seen.tree_id = ${treeId} and seen.revision = ${revision}), '')`;

export async function readMark({ db, treeId }: Scope): Promise<Mark> {
  const [mark] = await db
    .select({ revision: trees.revision, id: idAt(treeId, sql`trees.revision`) })
    .from(trees)
    .where(eq(trees.id, treeId));
  return present(mark);
}

export async function readFeed({ db, treeId }: Scope, since: Mark): Promise<Feed> {
  const found = await preparing(db)
    .select({
      latest: trees.revision,
      seen: idAt(treeId, since.revision),
      entry: entryColumns,
      parts: editsUnlessTooMany,
    })
    .from(trees)
    .leftJoin(
      changes,
      and(
        eq(changes.treeId, trees.id),
        between(changes.revision, since.revision + 1, since.revision + MOST_CHANGES),
      ),
    )
    .where(eq(trees.id, treeId))
    .orderBy(changes.revision);
  const feed = found.flatMap(({ entry, parts }) =>
    entry && parts ? [{ ...entry, edits: withDefaults(parts.flat()) }] : [],
  );
  // Otherwise the changes are too many, too large or pruned, or the database was restored to an earlier state.
  const complete = found[0]?.seen === since.id && found[0].latest === since.revision + feed.length;
  return complete ? feed : "reload";
}
