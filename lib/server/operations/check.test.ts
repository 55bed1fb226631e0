import { expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { emptyDatabase } from "@/lib/server/db/testing/database";
import { TestTree } from "@/lib/server/testing/test-tree";
import { checkTree } from "./check";

// The constraints would refuse most of this damage, so it is done in a database without them.
const db = await emptyDatabase();
await db.$client.unsafe(`do $$ declare c record; begin
  for c in select conrelid::regclass as rel, conname from pg_constraint where condeferrable and contype in ('f', 'u') loop
    execute format('alter table %s drop constraint %I', c.rel, c.conname);
  end loop; end $$`);

const id = (name: string) => `(select id from tags t where t.tree_id = $1 and name = '${name}')`;

test.each([
  [/^cycle: “a”/, `update tags set parent_id = ${id("b")} where name = 'a'`],
  [/^cycle: “a”/, `update links set tag_id = ${id("a")}, parent_id = ${id("b")} where true`],
  [/^orphan: “b”/, "update tags set parent_id = gen_random_uuid() where name = 'b'"],
  [/^orphan: links/, "update links set parent_id = gen_random_uuid() where true"],
  [/^orphan: taggings/, "update taggings set tag_id = gen_random_uuid() where true"],
  [/^orphan: entries/, "update entries set item_id = gen_random_uuid() where true"],
  [/^twin name: .*“A”/, "update tags set name = 'A' where name = 'c'"],
  [/^twin position: “/, "update tags set position = 'a0' where true"],
  [/^twin position: list entries/, "update entries set position = 'a0' where true"],
  [/^wrong count/, "delete from tags where name = 'spare'"],
])("check reports %s", async (report, damage) => {
  const [tree, listId] = [await (await TestTree.in(db)).grow("a > b", "c", "spare"), newId()];
  await tree.link("b", "c");
  await tree.run({ type: "createList", id: listId, name: "list" });
  for (const title of ["one", "two"]) await tree.addItem(title, ["b"], { listId });
  expect(await checkTree(tree)).toEqual([]);
  await db.$client.unsafe(`${damage} and tree_id = $1`, [tree.treeId]);
  expect(await checkTree(tree)).toContainEqual(expect.stringMatching(report));
});
