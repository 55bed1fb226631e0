import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { wordsOf } from "@/lib/model/search/words";
import { checkPassword } from "@/lib/server/accounts/sign-in";
import { createUser } from "@/lib/server/accounts/users";
import type { Pool } from "@/lib/server/db/connection";
import { latestLevel, levelOf, migrate } from "@/lib/server/db/migrate";
import { emptyDatabase, openPool } from "@/lib/server/db/testing/database";
import { listOntologies } from "@/lib/server/ontologies/catalog";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { backUp, existingTables } from "./backup";
import { checkAll } from "./check";
import { restore } from "./restore";

const folder = mkdtempSync(path.join(tmpdir(), "tagtree-backup-"));
const file = path.join(folder, "backup");
afterAll(() => rmSync(folder, { recursive: true }));

const fixtures = path.join(import.meta.dirname, "fixtures");
const released = (suffix: string) => readdirSync(fixtures).filter((name) => name.endsWith(suffix));

async function everyRow(db: Pool) {
  const tables = await existingTables(db);
  return Promise.all(
    tables.map(async (table) =>
      (await db.$client`select t::text from ${db.$client(table)} t order by 1`).map((row) => row.t),
    ),
  );
}

async function withOneUser() {
  const db = await emptyDatabase();
  const { treeId } = await createUser(db, { email: "a@example.org", passwordHash: null });
  return new TestTree(db, treeId).grow("a > b");
}

// Files made by a release. Every later release must load them, so they are never made again.
describe("what a release wrote", () => {
  async function expectSample(tree: TestTree) {
    expect(await tree.sketch()).toBe("languages(Ruby^web 東京) web shared(term)");
    expect([
      await tree.titles("#rb #web"),
      await tree.titles("list:Queue kind:device"),
      await tree.titles("straße"),
    ]).toEqual([["Guides"], ["Pump"], ["Guides"]]);
    // Only the table that came later is empty.
    const tables = Object.entries<string[]>(await tree.dump());
    expect(tables.filter(([, rows]) => rows.length === 0)).toEqual([["dismissals", []]]);
  }

  test.each(released(".backup"))(
    "%s restores, with its accounts, ontologies and undo history",
    async (backup) => {
      const db = await emptyDatabase();
      await restore(db, path.join(fixtures, backup));
      const tree = new TestTree(
        db,
        (await checkPassword(db, "sample@example.org", "sample password", "")).treeId,
      );
      await expectSample(tree);
      expect([(await checkAll(db)).damage, await listOntologies(db, { drafts: false })]).toMatchObject([
        [],
        [{ version: 1, followers: 1 }],
      ]);
      await tree.run({ type: "undo" });
      expect(await tree.sketch()).toBe("languages(Ruby^web 東京) web");
    },
  );

  test.each(released(".json"))("%s imports", async (json) => {
    const tree = await TestTree.of();
    expect((await tree.import(readFileSync(path.join(fixtures, json)))).warnings).toEqual([]);
    await expectSample(tree);
  });
});

test("a restore brings back every row of every table", async () => {
  const [source, target] = [await emptyDatabase(), await emptyDatabase()];
  await restore(source, path.join(fixtures, released(".backup")[0]!));
  const tree = await TestTree.in(source);
  await tree.addItem("line\u2028ends", ["x"], { body: '"\n\\.\n\t'.repeat(100_000) });
  await backUp(source, file);
  await restore(target, file);
  expect(await everyRow(target)).toEqual(await everyRow(source));
  const all =
    await source.$client`select from pg_tables where schemaname = 'public' and tablename <> 'migrations'`;
  expect(await existingTables(source)).toHaveLength(all.length);
});

test("a backup made during writes is one snapshot", async () => {
  const tree = await withOneUser();
  let writing = true;
  const writer = (async () => {
    for (let n = 0; writing; n++) await tree.addItem(`item ${n}`, [`tag ${n}`]);
  })();
  for (let round = 0; round < 3; round++) {
    const target = await emptyDatabase();
    await backUp(tree.db, file);
    await restore(target, file);
    expect((await checkAll(target)).damage).toEqual([]);
  }
  writing = false;
  await writer;
});

test("a backup from an earlier level is migrated forward", async () => {
  const [old, target] = [await emptyDatabase({ migrated: false }), await emptyDatabase()];
  await migrate(old, 2);
  const [treeId, a, b] = [newId(), newId(), newId()];
  await old.$client`insert into trees values (${treeId})`;
  await old.$client`insert into tags values
    (${treeId}, ${a}, null, 'a0', 'a', 'a', '', null, '{}', '{}', '[]'), (${treeId}, ${b}, ${a}, 'a0', 'b', 'b', '', null, '{}', '{}', '[]')`;
  await backUp(old, file);
  await restore(target, file);
  expect([await levelOf(target), await new TestTree(target, treeId).sketch()]).toEqual([
    latestLevel(),
    "a(b)",
  ]);
});

test("words that were stored at level 4 are folded as new ones are", async () => {
  const [old, target] = [await emptyDatabase({ migrated: false }), await emptyDatabase()];
  await migrate(old, 4);
  const treeId = newId();
  await old.$client`insert into trees values (${treeId})`;
  const title = "łøđħœæё ‘ ’ “ ” „ ‐ – — كَتَبَ ّ שָׁלוֹם";
  await old.$client`insert into items values (${treeId}, ${treeId}, 'note', null, ${title}, null, '', ${` ${title}`}, '', '', now(), now())`;
  await backUp(old, file);
  await restore(target, file);
  await migrate(old);
  for (const db of [old, target])
    expect([...(await db.$client`select title_words from items`)]).toEqual([{ title_words: wordsOf(title) }]);
});

test("a restore is refused whole for a used instance, and for a cut, foreign or newer file", async () => {
  const [{ db }, empty] = [await withOneUser(), await emptyDatabase()];
  await backUp(db, file);
  const good = readFileSync(file);
  expect(await refusalOf(restore(db, file))).toMatchObject({ code: "forbidden" });
  const newer = gzipSync(
    gunzipSync(good)
      .toString()
      .replace(/"level":\d+/, '"level":999'),
  );
  for (const [bytes, reason] of [
    [good.subarray(0, -4), /cut short/],
    [Buffer.from("text"), /not a Tagtree backup/],
    [Buffer.alloc(0), /not a Tagtree backup/],
    [newer, /newer/],
  ] as const) {
    writeFileSync(file, bytes);
    expect((await refusalOf(restore(empty, file))).detail).toMatch(reason);
    expect((await everyRow(empty)).flat()).toEqual([]);
  }
});

test("instances that start at once migrate once, and a newer database is refused", async () => {
  const db = await emptyDatabase({ migrated: false });
  const { user, pass, host, port, database } = db.$client.options;
  const others = [1, 2, 3].map(() =>
    openPool(`postgres://${user}:${pass}@${host[0]}:${port[0]}/${database}`),
  );
  await Promise.all(others.map((pool) => migrate(pool)));
  expect(await levelOf(db)).toBe(latestLevel());
  await db.$client`insert into migrations values (${latestLevel() + 1})`;
  expect(await refusalOf(migrate(db))).toMatchObject({ detail: expect.stringContaining("Upgrade Tagtree") });
});
