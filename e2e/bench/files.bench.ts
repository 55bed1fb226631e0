import { sql } from "drizzle-orm";
import { runCommand } from "@/lib/server/changes/run-command";
import { selectRows, toStored } from "@/lib/server/db/tables";
import { createTree } from "@/lib/server/db/trees";
import { adopt } from "@/lib/server/ontologies/adoption";
import { createOntology } from "@/lib/server/ontologies/catalog";
import { publish } from "@/lib/server/ontologies/versions";
import { test } from "../support/fixtures";
import { load, taxonomy, userWith } from "./data";
import { compare, median, medians, record, timed, timing } from "./measure";
import { memoryOf } from "./memory";

test("importing and adopting", async ({ ownServer }) => {
  const server = await ownServer();
  const [db, file] = [await server.db(), taxonomy()];
  const { author } = await userWith(server, file);
  const stored = toStored("tags", await selectRows(author, "tags"));
  const draft = {
    ...author,
    treeId: (await db.transaction((tx) => createOntology(tx, { name: "Shop" }))).id,
  };
  await load(draft, file, true);
  await runCommand(draft, null, (write) => publish(write, {}));

  const intoNewTree = (work: (fresh: typeof author) => Promise<unknown>) => async () => {
    const fresh = { ...author, treeId: await createTree(db) };
    return timed(() => work(fresh));
  };
  const [imported, inserted, adopted] = await medians(
    7,
    intoNewTree((fresh) => load(fresh, file)),
    intoNewTree(({ treeId }) => {
      const rows = JSON.stringify(stored.map((row) => ({ ...row, tree_id: treeId })));
      return db.execute(
        sql`insert into tags select * from json_populate_recordset(null::tags, ${rows}::json)`,
      );
    }),
    intoNewTree((fresh) => runCommand(fresh, null, (write) => adopt(write, { ontologyId: draft.treeId }))),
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

    let importing = true;
    const meanwhile: number[] = [];
    const asking = (async () => {
      while (importing)
        meanwhile.push(await ask().finally(() => new Promise((resolve) => setTimeout(resolve, 50))));
    })();
    const imported = await timed(() => account.api("POST /import", file));
    importing = false;
    await asking;
    const [exported] = await medians(
      3,
      timing(() => account.try("GET /export?format=paths")),
    );
    const grown = memoryOf(server.process.pid!).peak - before.now;
    await server.stop();
    return { imported, exported, grown, quiet, meanwhile };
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
  record(
    "Another user's request during the larger import",
    `${median(large.meanwhile).toFixed(1)} ms, at worst ${Math.round(Math.max(...large.meanwhile))} ms; ${large.quiet.toFixed(1)} ms before it`,
  );
});
