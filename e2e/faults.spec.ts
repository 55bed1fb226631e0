import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { withTreeLock } from "@/lib/server/db/locks";
import { setFetching } from "@/lib/server/pages/network";
import { Account, call } from "./support/account";
import { expect, test as base } from "./support/fixtures";
import { Load } from "./support/load";
import { scratchFolder, Server } from "./support/server";
import { startSite } from "./support/site";

const { commands, kills } =
  process.env.npm_lifecycle_event === "soak" ? { commands: 20_000, kills: 50 } : { commands: 600, kills: 2 };

interface Cluster {
  servers: Server[];
  me: Account;
  load: Load;
  postgresPid: () => number;
}

/** Two instances on one Postgres. */
const test = base.extend<{ cluster: Cluster }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  cluster: async ({}, use) => {
    const data = scratchFolder();
    const postgres = await startEmbedded(data, "refuse");
    const servers = await Promise.all(
      [1, 2].map(() => new Server({ env: { DATABASE_URL: postgres.url } }).start()),
    );
    const me = await Account.on(servers[0]!);
    const site = await startSite();
    await setFetching(await servers[0]!.db(), { on: true, allowedHosts: site.host });
    const load = new Load(
      me,
      servers.map(({ url }) => url),
      site.url,
    );
    await use({
      servers,
      me,
      load,
      postgresPid: () => parseInt(readFileSync(path.join(data, "postgres/postmaster.pid"), "utf8")),
    });
    for (const server of servers) await server.remove();
    site.stop();
    await postgres.stop();
    expect(readFileSync(path.join(data, "postgres.log"), "utf8")).not.toContain("deadlock");
    rmSync(data, { recursive: true });
  },
});

test.describe.configure({ timeout: 60_000 + commands * 100 });

async function expectSound({ servers, me, load }: Cluster) {
  console.log(
    `${load.answered} commands, answered ${JSON.stringify(load.statuses)}, ${load.retries} retried`,
  );
  expect(Object.keys(load.statuses).filter((status) => !/^(200|201|204|404|409|422)$/.test(status))).toEqual(
    [],
  );
  expect(await servers[0]!.cli(["check"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("nothing is wrong"),
  });
  const { db, treeId } = await me.scope();
  // A job that a killed instance had taken would wait out its lease.
  await db.execute(sql`update jobs set run_at = now()`);
  const unvisited = sql`select url from items where url is not null and page_description is null`;
  await expect
    .poll(async () => [...(await db.execute(unvisited))], { timeout: 60_000 + commands * 20 })
    .toEqual([]);
  const facets = await Promise.all(
    servers.map(async ({ url }) => (await call(`${url}/api/v1/items/facets`, me.token, "GET")).body),
  );
  const [{ id, count }] = facets[0].tags;
  expect([facets[1], count]).toEqual([facets[0], (await me.api(`GET /tags/${id}`)).itemCount]);
  expect((await db.execute(sql`select from receipts where tree_id = ${treeId}`)).length).toBe(
    load.acknowledged,
  );
}

test(`16 clients send ${commands} random commands to one tree through two instances`, async ({ cluster }) => {
  const { load } = cluster;
  await load.run(() => load.sent < commands, { undo: true });
  await expectSound(cluster);
  expect(load.acknowledged).toBeGreaterThan(commands / 3);
});

for (const victim of ["the app", "Postgres"]) {
  test(`${victim} is killed ${kills} times under that load, and each acknowledged command is there once, whole`, async ({
    cluster,
  }) => {
    const { servers, me, load } = cluster;
    let killing = true;
    const running = load.run(() => killing);
    const progress = async (by: number) =>
      expect
        .poll(() => load.answered, { timeout: 60_000, intervals: [10] })
        .toBeGreaterThan(load.answered + by);
    try {
      for (let kill = 0; kill < kills; kill++) {
        await progress(20 + ((kill * 7) % 23));
        if (victim === "Postgres") {
          const pid = cluster.postgresPid();
          process.kill(pid, "SIGKILL");
          await expect.poll(async () => cluster.postgresPid(), { timeout: 60_000 }).not.toBe(pid);
        } else {
          await servers[kill % 2]!.stop("SIGKILL");
          await servers[kill % 2]!.start();
        }
      }
      await progress(20);
    } finally {
      killing = false;
      await running;
    }

    await expectSound(cluster);
    const { db, treeId } = await me.scope();
    const stored = await db.execute(sql`
      select title || ' with ' || (select count(*) from taggings where tree_id = items.tree_id and item_id = items.id) as entry
      from items where tree_id = ${treeId}`);
    expect(stored.map(({ entry }) => entry).sort()).toEqual(
      load.ledger.map((title) => `${title} with 3`).sort(),
    );
    expect(load.retries).toBeGreaterThan(0);
  });
}

test("with the lock held, a write gets `busy`, reads go on, and the page keeps its work", async ({
  me,
  app,
}) => {
  await me.grow("a", "b");
  await app.open();
  await withTreeLock(await me.scope(), async () => {
    await app.menu("a", "Move down");
    expect(await me.try("POST /tags", { name: "c" })).toMatchObject({ status: 503, body: { code: "busy" } });
    expect((await me.api("GET /tags")).tags).toHaveLength(2);
    await expect(app.status).toHaveText("Saving…");
    await app.expectRows("b a");
  });
  await me.expectStored("b a");
});

test("with the database down, requests get a 503, the page keeps its work, and all goes on when it is back", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  const me = await Account.on(server);
  await me.grow("a", "b");
  const app = await visitor(me);
  await app.open();
  // A smart shutdown turns new connections away, and lasts until the fast one below.
  await (
    await server.db()
  ).transaction(async (tx) => {
    process.kill(server.postgresPid, "SIGTERM");
    await expect
      .poll(() => readFileSync(path.join(server.data, "postgres.log"), "utf8"))
      .toContain("smart shutdown");
    await tx.execute(
      sql`select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()`,
    );
    expect((await call(`${server.url}/api/health`, null, "GET")).status).toBe(503);
    expect(await me.try("GET /tags")).toMatchObject({ status: 503, body: { code: "busy" } });
    await app.menu("a", "Move down");
    await expect(app.status).toHaveText(/Saving…|1 waiting/);
  });
  process.kill(server.postgresPid, "SIGINT");
  await app.expectSaved();
  await me.expectStored("b a");
  await me.grow("live again");
  await app.expectRows("b a live again");
});
