import { readdirSync } from "node:fs";
import { sql } from "drizzle-orm";
import { zipBomb } from "@/lib/formats/testing/workbook";
import { Account } from "./support/account";
import { expect, test } from "./support/fixtures";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

test("under a memory cap, each limit is refused by name, nothing is written, and the server goes on", async ({
  ownServer,
}) => {
  const server = await ownServer({
    env: { NODE_OPTIONS: "--max-old-space-size=256", TAGTREE_FILE_MEMORY_MB: "256" },
  });
  const me = await Account.on(server);
  const aliases = `a0: &a0 {x: , y: }\n${lines(30, (n) => `a${n + 1}: &a${n + 1} {p: *a${n}, q: *a${n}, r: *a${n}}`)}`;
  const entities = `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e0 "ha">${lines(30, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};&e${n};">`)}]>
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="urn:&e30;"/></rdf:RDF>`;

  for (const [route, body, detail] of [
    ["POST /import", "x\n".repeat(25 * 2 ** 20 + 1), /50 MB/],
    ["POST /import", lines(250_001, (n) => `t > ${n}`), /250,000 tags/],
    ["POST /import", `title,url\n${lines(1_000_001, (n) => `${n},`)}`, /1,000,000 items/],
    ["POST /import", `[${lines(990_000, (n) => `{"title": "${n}", "note": "a"},`)}{}]`, /more memory/],
    ["POST /import", lines(65, (n) => `n${n}`).replaceAll("\n", " > "), /64 levels/],
    ["POST /import", aliases, /alias/],
    ["POST /import", entities, /entit/],
    ["POST /import", zipBomb(), /200 MB/],
    ["POST /items", { title: "t", body: "x".repeat(2 ** 20 + 1) }, /1 MB/],
    ["POST /items", { title: "t", body: "x".repeat(9 * 2 ** 20) }, /8 MB/],
    ["POST /tags/paths", { path: Array(65).fill("n") }, /64 levels/],
    ["POST /tags", { name: "x".repeat(201) }, /200 characters/],
    [`GET /items?q=${"x".repeat(2001)}`, undefined, /2,000 characters/],
    [`GET /items?q=${"(".repeat(40)}x`, undefined, /32 deep/],
  ] as const) {
    const reply = await me.try(route, body);
    expect(reply.body.detail, reply.text).toMatch(detail);
    expect([413, 422]).toContain(reply.status);
  }
  expect((await me.api("GET /history")).changes).toEqual([]);
  await me.api("POST /import", "still > working");
});

test("the item after the last that a tree can hold is refused by that limit", async ({ me }) => {
  const { db, treeId } = await me.scope();
  await db.execute(sql`update trees set item_count = 999999 where id = ${treeId}`);
  await me.api("POST /items", { title: "The last" });
  const refused = [
    await me.try("POST /items", { title: "One more" }),
    await me.try("POST /import", "title,url\nOne more,"),
  ];
  for (const { status, body } of refused)
    expect([status, body.detail]).toEqual([413, expect.stringContaining("1,000,000 items")]);
  expect(await me.titles()).toEqual(["The last"]);
});

test("paused downloads hold no worker, are bounded for each user, and can be taken up again", async ({
  ownServer,
}) => {
  const server = await ownServer();
  const [me, other] = [await Account.on(server), await Account.on(server)];
  const body = "x".repeat(1_000_000);
  for (let n = 0; n < 20; n++) await me.api("POST /items", { title: `${n}`, body });
  const threads = () => readdirSync(`/proc/${server.process.pid}/task`).length;
  const start = () =>
    fetch(`${server.url}/api/v1/export`, { headers: { authorization: `Bearer ${me.token}` } });

  const paused = [await start()];
  const before = process.platform === "linux" && threads();
  while (paused.length < 8) paused.push(await start());
  if (before) await expect.poll(threads).toBeLessThanOrEqual(before);
  expect([...new Set(paused.map(({ status }) => status)), (await start()).status]).toEqual([200, 503]);
  await other.api("POST /import", "still > working");

  expect((await paused.pop()!.json()).items).toHaveLength(20);
  for (const response of paused) await response.body!.cancel();
  await expect
    .poll(async () =>
      (await Promise.all([1, 2].map(() => me.try("GET /export?format=paths")))).map(({ status }) => status),
    )
    .toEqual([200, 200]);
});
