import { eq, sql } from "drizzle-orm";
import { groupBy } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { tagsOnCycles, tagsTooDeep } from "@/lib/model/tags/cycles";
import { placeKey } from "@/lib/model/tags/lookup";
import { withMutualRelations } from "@/lib/model/tags/plan-related";
import type { Tree } from "@/lib/model/tags/tree";
import { counted, quoted } from "@/lib/model/words";
import { columnName, type Db, inSnapshot, rows, type Scope } from "@/lib/server/db/connection";
import { ontologies, trees, users } from "@/lib/server/db/schema";
import { REFERENCES } from "@/lib/server/db/tables";
import { readTree } from "@/lib/server/tags/source";

const named = (tag: TagRow): string => `${quoted(tag.name)} (${tag.id})`;

function damageToTags(tree: Tree): string[] {
  const tags = [...tree.tags()];
  const twins = (what: string, keyOf: (tag: TagRow) => string): string[] =>
    [...groupBy(tags, keyOf).values()]
      .filter((group) => group.length > 1)
      .map((group) => `${what}: ${group.map(named).join(", ")}`);
  return [
    ...[...tagsOnCycles(tree)].map((id) => `cycle: ${named(tree.get(id))} is under itself`),
    ...tags
      .filter((tag) => tag.parentId && !tree.find(tag.parentId))
      .map((tag) => `orphan: ${named(tag)} has no parent`),
    ...withMutualRelations(tags)
      .filter((tag) => tag !== tree.get(tag.id))
      .map((tag) => `one-sided relation: ${named(tag)}`),
    ...twins("twin name", placeKey),
    ...twins("twin position", (tag) => `${tag.parentId} ${tag.position}`),
    ...tagsTooDeep(tree).map((tag) => `too deep: ${named(tag)}`),
  ];
}

async function damageToRest({ db, treeId }: Scope): Promise<string[]> {
  const checks = [
    // Tags without a parent have been named already.
    ...REFERENCES.filter(({ from }) => from !== "tags").map(({ from, field, to }) => ({
      what: `orphan: ${from} without their ${columnName(field)}`,
      found: sql`select from ${sql.raw(from)} f where tree_id = ${treeId}
        and not exists (select from ${sql.raw(to)} where tree_id = f.tree_id and id = f.${sql.raw(columnName(field))})`,
    })),
    {
      what: "twin position: list entries",
      found: sql`select from entries where tree_id = ${treeId} group by list_id, position having count(*) > 1`,
    },
    {
      what: "twin position: lists",
      found: sql`select from lists where tree_id = ${treeId} group by position having count(*) > 1`,
    },
    {
      what: "wrong count: the stored number of tags or items",
      found: sql`select from trees where id = ${treeId} and (tag_count, item_count) <>
        ((select count(*) from tags where tree_id = trees.id), (select count(*) from items where tree_id = trees.id))`,
    },
  ];
  const damage: string[] = [];
  for (const { what, found } of checks) {
    const [result] = await rows<{ count: number }>(db, sql`select count(*)::int from (${found}) as found`);
    if (result?.count) damage.push(`${what} (${counted(result.count, "case")})`);
  }
  return damage;
}

export const checkTree = (outer: Scope): Promise<string[]> =>
  inSnapshot(outer, async (scope) => [
    ...damageToTags(await readTree(scope)),
    ...(await damageToRest(scope)),
  ]);

/** A line for each broken invariant, in any tree. */
export async function checkAll(db: Db): Promise<{ trees: number; damage: string[] }> {
  const all = await db
    .select({ id: trees.id, email: users.email, ontology: ontologies.name })
    .from(trees)
    .leftJoin(users, eq(users.treeId, trees.id))
    .leftJoin(ontologies, eq(ontologies.id, trees.id));
  const damage: string[] = [];
  for (const { id, email, ontology } of all) {
    for (const line of await checkTree({ db, treeId: id }))
      damage.push(`${email ?? ontology ?? id}: ${line}`);
  }
  return { trees: all.length, damage };
}
