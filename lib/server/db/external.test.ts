import path from "node:path";
import { sql } from "drizzle-orm";
import { expect, inject, test } from "vitest";
import { checkPassword } from "@/lib/server/accounts/sign-in";
import { createUser } from "@/lib/server/accounts/users";
import { pageOfCards } from "@/lib/server/items/queries";
import { restore } from "@/lib/server/operations/restore";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { rows, texts, type Pool } from "./connection";
import { migrate } from "./migrate";
import { packageRoot } from "./package-root";
import { db, emptyDatabase, openPool } from "./testing/database";
import { readTimestamp } from "./timestamps";

const address = inject("databaseUrl");
const DATES = [
  "0001-01-01T00:00:00.000Z",
  "0024-03-05T00:00:00.000Z",
  "1859-11-24T00:00:00.000Z",
  "2024-03-04T05:06:07.089Z",
  "9999-12-31T23:59:59.999Z",
];

/** A database that its admin has prepared, and the address of a role with no rights beyond those given. */
async function hosted(...setUp: string[]) {
  const admin = await emptyDatabase({ migrated: false });
  const name = String(admin.$client.options.database);
  await admin.execute(`create role ${name} login password 'secret'`);
  for (const statement of setUp) await admin.execute(statement.replaceAll("NAME", name));
  return { admin, url: address.replace(/\/\/.*@/, `//${name}:secret@`).replace(/postgres$/, name) };
}

const OWN_SCHEMA = ["create schema authorization NAME", "grant create on database NAME to NAME"];

async function expectWorking(pool: Pool) {
  await migrate(pool);
  const tree = new TestTree(
    pool,
    (await createUser(pool, { email: "a@example.org", passwordHash: null })).treeId,
  );
  await tree.import(`title,url,created\n${DATES.map((date, n) => `item ${n},,${date}`).join("\n")}`);
  const dates = async () =>
    (await pageOfCards(tree, { q: "item", sort: "oldest" })).cards.map((card) => card.createdAt);
  expect(await dates()).toEqual(DATES);
  await tree.run({ type: "deleteItems", items: { q: "" } });
  await tree.run({ type: "undo" });
  expect(await dates()).toEqual(DATES);
}

test("no setting of the database changes what is stored or read", async () => {
  const settings = [
    "timezone = 'Europe/Berlin'",
    "datestyle = 'SQL, DMY'",
    "intervalstyle = 'sql_standard'",
    "standard_conforming_strings = off",
    "client_encoding = 'LATIN1'",
    "default_transaction_isolation = 'serializable'",
  ];
  const { url } = await hosted(
    ...OWN_SCHEMA,
    ...settings.map((setting) => `alter database NAME set ${setting}`),
  );
  const pool = openPool(`${url}?datestyle=German`);
  await Promise.all([1, 2, 3].map(() => migrate(pool)));
  await expectWorking(pool);
  const guesses = Array.from({ length: 8 }, () =>
    outcomeOf(checkPassword(pool, "a@example.org", "wrong", "")),
  );
  expect(await Promise.all(guesses)).toEqual(Array(8).fill("unauthorized"));
});

test.each(["UTC", "Europe/Berlin", "America/New_York", "Pacific/Kiritimati"])(
  "a date is read rightly in the zone %s",
  (zone) =>
    db.transaction(async (tx) => {
      await tx.execute(`set local timezone = '${zone}'`);
      const stored = await rows<{ at: string }>(
        tx,
        sql`select unnest(${texts(DATES)})::timestamptz::text as at`,
      );
      expect(stored.map(({ at }) => readTimestamp(at))).toEqual(DATES);
    }),
);

test("a role with its own schema works, beside another app's tables and with the extensions elsewhere", async () => {
  const { admin, url } = await hosted(
    "create schema authorization NAME",
    "create schema extensions",
    "create extension pg_trgm schema extensions",
    "create extension btree_gin schema extensions",
    "create table users (id int); create table migrations (id int); create table sessions (id int)",
  );
  const pool = openPool(url);
  await migrate(pool);
  await restore(pool, path.join(packageRoot, "lib/server/operations/fixtures/version-1-level-3.backup"));
  await expectWorking(pool);
  expect(await admin.execute("select from pg_tables where schemaname = 'public'")).toHaveLength(3);
});

test("the parameters of hosted providers' addresses are obeyed, or else passed over", async () => {
  const { admin, url } = await hosted(
    'create schema "My tags" authorization NAME',
    "grant create on database NAME to NAME",
  );
  const pool = openPool(
    `${url}?pgbouncer=true&supa=base-pooler.x&schema=My%20tags&keepalives=1&keepalives_idle=30&gssencmode=disable&connection_limit=1&connect_timeout=30&statement_timeout=77777`,
  );
  await expectWorking(pool);
  expect(pool.$client.options).toMatchObject({ connect_timeout: 30, prepare: false });
  expect([...(await pool.execute("show statement_timeout"))]).toEqual([{ statement_timeout: "77777ms" }]);
  expect(await admin.execute(`select from "My tags".users`)).toHaveLength(1);
});

test.each([
  [[], /CREATE SCHEMA AUTHORIZATION test_/],
  [["create schema authorization NAME"], /CREATE EXTENSION btree_gin/],
])("a role that lacks a right is told the remedy", async (setUp, remedy) => {
  expect((await refusalOf(migrate(openPool((await hosted(...setUp)).url)))).detail).toMatch(remedy);
});
