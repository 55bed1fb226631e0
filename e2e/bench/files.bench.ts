import { setTimeout as idle } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { selectRows, toStored } from "@/lib/server/db/tables";
import { Account } from "../support/account";
import { test } from "../support/fixtures";
import { Server } from "../support/server";
import { taxonomy, userWith } from "./data";
import { compare, median, medians, timed, timing } from "./measure";
import { memoryOf } from "./memory";

async function published(server: Server, file: Uint8Array) {
  const admin = await Account.on(server, { isAdmin: true });
  const { id } = await admin.api("POST /ontologies", { name: "Shop" });
  async function publish(version: Uint8Array) {
    await admin.api(`POST /import?ontology=${id}`, version);
    await admin.api(`POST /ontologies/${id}/publish`);
  }
  await publish(file);
  return { ontologyId: id, publish };
}

/** The time that `work` takes, and the times of the requests that are made meanwhile. */
async function whileAsking(ask: () => Promise<number>, work: () => Promise<unknown>) {
  let time = 0;
  const [working, waits] = [timed(work).then((ms) => (time = ms)), [] as number[]];
  for (; !time; await Promise.race([idle(50), working])) waits.push(await ask());
  return { time, waits };
}

test("importing and adopting", async ({ ownServer }) => {
  const server = await ownServer();
  const [db, file] = [await server.db(), taxonomy()];
  const { author } = await userWith(server, file);
  const { ontologyId } = await published(server, file);
  const stored = toStored("tags", await selectRows(author, "tags"));

  const asNewUser = (work: (account: Account) => Promise<unknown>) => async () => {
    const account = await Account.on(server);
    return timed(() => work(account));
  };
  const [imported, inserted, adopted] = await medians(
    7,
    asNewUser((account) => account.api("POST /import", file)),
    asNewUser(({ user: { treeId } }) => {
      const rows = JSON.stringify(stored.map((row) => ({ ...row, tree_id: treeId })));
      return db.execute(
        sql`insert into tags select * from json_populate_recordset(null::tags, ${rows}::json)`,
      );
    }),
    asNewUser((account) => account.api(`POST /ontologies/${ontologyId}/adopt`)),
  );
  compare("Importing 10,595 tags / a bare bulk INSERT of the same rows", [imported, inserted], { most: 5 });
  compare("Adopting 10,595 tags / importing them", [adopted, imported], { most: 2 });
});

test("ten times the tags", async ({ ownServer }) => {
  /** Over HTTP, on a server of its own, whose peak memory is then that of this work. */
  async function costOf(size: number) {
    const [server, file] = [await ownServer(), taxonomy(size)];
    const [{ account }, bystander] = [await userWith(server), (await userWith(server)).account];
    await bystander.api("POST /import", "warm > up");
    const before = memoryOf(server.process.pid!);
    const ask = () => timed(() => bystander.api("GET /tags"));
    const [quiet] = await medians(30, ask);

    const importing = await whileAsking(ask, () => account.api("POST /import", file));
    const [exported] = await medians(
      3,
      timing(() => account.try("GET /export?format=paths")),
    );
    const grown = memoryOf(server.process.pid!).peak - before.now;
    const [{ ontologyId, publish }, follower] = [await published(server, file), await Account.on(server)];
    const adopt = () => whileAsking(ask, () => follower.api(`POST /ontologies/${ontologyId}/adopt`));
    const adopting = await adopt();
    await publish(Buffer.from(file.toString().replaceAll("Accessories", "Extras")));
    const updating = await adopt();
    await server.stop();
    return {
      imported: importing.time,
      exported,
      grown,
      quiet,
      during: { import: importing, adoption: adopting, update: updating },
    };
  }
  const [large, small] = [await costOf(100_000), await costOf(10_000)];
  compare("Import: 100,000 tags / 10,000", [large.imported, small.imported], { most: 12 });
  compare("Export: 100,000 tags / 10,000", [large.exported, small.exported], { most: 12 });
  compare(
    "Peak server memory above idle, over both: 100,000 tags / 10,000",
    [large.grown, small.grown],
    { most: 12 },
    "MB",
  );
  for (const [what, { waits }] of Object.entries(large.during))
    compare(
      `Another user's request during an ${what} of 100,000 tags (at worst ${Math.round(Math.max(...waits))} ms) / before`,
      [median(waits), large.quiet],
      { most: 3 },
    );
});
