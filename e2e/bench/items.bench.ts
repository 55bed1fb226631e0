import { spawn } from "node:child_process";
import { chmodSync, createWriteStream, rmSync } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { setTimeout as idle } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { idsOf } from "@/lib/model/collections";
import { printQuery } from "@/lib/model/search/print";
import { termFor } from "@/lib/model/search/tag-terms";
import { formatNumber } from "@/lib/model/words";
import type { Scope } from "@/lib/server/db/connection";
import { trees } from "@/lib/server/db/schema";
import { savedColumns } from "@/lib/server/operations/backup";
import { readTree } from "@/lib/server/tags/source";
import { Account, call } from "../support/account";
import { expect, test } from "../support/fixtures";
import { BIN, cleanEnv, scratchFolder, type Server } from "../support/server";
import { byPopularity, exportWith, settle, tableWith, taxonomy, userWith, word } from "./data";
import { compare, median, medians, record, timed, timing } from "./measure";
import { memoryOf } from "./memory";

/** Imports a file of so many items on the command line, and notes what that took. */
async function importCost({ server, user }: Account, textOf: typeof exportWith, count: number) {
  const file = path.join(server.data, "items");
  await pipeline(
    textOf(await readTree((await userWith(server, taxonomy())).author), count),
    createWriteStream(file),
  );
  let peak = 0;
  const ms = await timed(async () => {
    const child = spawn(
      process.execPath,
      [BIN, "import", file, "--user", user.email, "--data", server.data],
      { env: cleanEnv(), stdio: ["ignore", "ignore", "inherit"] },
    );
    for (; child.exitCode === null && child.signalCode === null; await idle(100))
      peak = memoryOf(child.pid!).peak || peak;
    expect(child.exitCode).toBe(0);
  });
  rmSync(file);
  return { peak, ms };
}

async function collection(server: Server, count: number) {
  const { author, account } = await userWith(server);
  const imported = await importCost(account, exportWith, count);
  await settle(author);

  const tree = await readTree(author);
  const popular = byPopularity(tree);
  const term = (rank: number) => printQuery(termFor(tree, popular[rank]!));
  const branch = [...tree.tags()].find((tag) => tag.name === "Kitchen & Dining")!.id;
  const listings: Record<string, Record<string, string>> = {
    "a 652-tag branch": { tag: branch },
    "the most popular tag": { tag: popular[0]!.id },
    "the 3,000th most popular tag": { tag: popular[2999]!.id },
    "`#a #b not #c`": { q: `#"Home & Garden" ${term(0)} not ${term(1)}` },
    "the most common word": { q: word(0) },
    "the 3,000th most common word": { q: word(2999) },
  };
  async function page(route: string, query = {}) {
    const reply = await call(
      `${server.url}/api/page${route}?${new URLSearchParams({ ...query })}`,
      account.token,
      "GET",
    );
    expect(reply.status).toBe(200);
  }
  return {
    server,
    author,
    account,
    listings,
    page,
    imported,
    branch,
    itemId: (await account.api("GET /items?limit=1&count=false")).items[0].id,
    popular,
    roots: idsOf(tree.children(null)).join(),
  };
}

type Collection = Awaited<ReturnType<typeof collection>>;

/** The same rows, into the same tables of an empty instance. */
async function copyTime({ db, treeId }: Scope, target: Server) {
  const folder = scratchFolder();
  chmodSync(folder, 0o777);
  const tables = await Promise.all(
    ["tags", "items", "taggings"].map(async (name) => ({
      table: sql.raw(name),
      file: sql.raw(`'${folder}/${name}'`),
      columns: await savedColumns(db, name),
    })),
  );
  for (const { table, file, columns } of tables)
    await db.execute(
      sql`copy (select ${columns} from ${table} where tree_id = ${treeId}) to ${file}`.inlineParams(),
    );
  const empty = await target.db();
  await empty.insert(trees).values({ id: treeId });
  const time = await timed(() =>
    empty.transaction(async (tx) => {
      for (const { table, file, columns } of tables)
        await tx.execute(sql`copy ${table} (${columns}) from ${file}; analyze ${table}`);
    }),
  );
  rmSync(folder, { recursive: true });
  await target.stop();
  return time;
}

/** On a server that has just started, whose peak memory is then that of this work. */
async function exportCost({ server, account }: Collection, format: string) {
  await server.stop();
  await server.start();
  await account.api("GET /lists");
  const start = performance.now();
  const reply = await fetch(`${server.url}/api/v1/export?format=${format}`, {
    headers: { authorization: `Bearer ${account.token}` },
  });
  const firstByte = performance.now() - start;
  expect(reply.status).toBe(200);
  await reply.body!.pipeTo(new WritableStream());
  return { firstByte, whole: performance.now() - start, peak: memoryOf(server.process.pid!).peak };
}

for (const [name, count] of [
  ["items", 100_000],
  ["a million items", 1_000_000],
] as const) {
  test(name, async ({ ownServer }) => {
    test.setTimeout(3_600_000);
    // Each in a database of its own, so that the small one does not share the large one's indexes.
    const [large, small] = [
      await collection(await ownServer(), count),
      await collection(await ownServer(), count / 10),
    ];
    const [many, sizes] = [`${formatNumber(count)} items`, `${formatNumber(count)} items / a tenth`];
    const both = (rounds: number, sample: (of: Collection) => (round: number) => Promise<number>) =>
      medians(rounds, sample(large), sample(small));

    compare(`JSON import: ${sizes}`, [large.imported.ms, small.imported.ms], { most: 12 });
    compare(`Its peak memory: ${sizes}`, [large.imported.peak, small.imported.peak], { most: 1.5 }, "MB");

    const firstPages = (query: (of: Collection) => object) =>
      both(30, (of) => timing(() => of.page("/items", query(of))));
    for (const what of Object.keys(large.listings))
      compare(`First page of ${what}: ${sizes}`, await firstPages(({ listings }) => listings[what]!), {
        most: 2,
      });
    // The dearest words are those that are neither quick to gather nor quick to come across.
    const middling = [];
    for (const rank of [25, 50, 100, 200, 400, 800])
      middling.push(await firstPages(() => ({ q: word(rank) })));
    compare(
      `First page of the worst of six middling words: ${sizes}`,
      middling.sort(([a, b], [c, d]) => c / d - a / b)[0]!,
      { most: 2 },
    );

    record(
      `The first count after a start, ${many}`,
      `${Math.round(await timed(() => large.page("/tally")))} ms`,
      "after the page",
    );
    const writes = {
      "a tagging": (of: Collection, round: number) =>
        of.account.api(`PATCH /items/${of.itemId}`, { tagIds: [of.popular[round]!.id] }),
      "a move of the 1,000th most popular tag": (of: Collection, round: number) =>
        of.account.api("POST /tags/move", {
          ids: [of.popular[999]!.id],
          parentId: round % 2 ? null : of.branch,
        }),
    };
    for (const [what, write] of Object.entries(writes)) {
      const after = (read: (of: Collection) => Promise<unknown>) =>
        both(10, (of) => (round) => write(of, round).then(() => timed(() => read(of))));
      compare(
        `Facets of all items, after ${what}: ${sizes}`,
        await after((of) => of.account.api("GET /items/facets")),
        { most: 2 },
      );
      compare(
        `Counts of the roots, after ${what}: ${sizes}`,
        await after((of) => of.page("/counts", { ids: of.roots })),
        { most: 2 },
      );
    }
    const [inBranch, inQuery] = await medians(
      15,
      ...[{ tag: large.branch }, { q: word(99) }].map((query) =>
        timing(() => large.page("/tally", { ...query, hideArchived: "true" })),
      ),
    );
    record(
      `Facets of a 652-tag branch, and of the 100th most common word, ${many}`,
      `${Math.round(inBranch!)} and ${Math.round(inQuery!)} ms`,
      "after the page",
    );

    const suggestion = ({ account }: Collection) =>
      timing((round) => {
        const title = [0, 3, 20, 150, 900, 4000].map((rank) => word(rank + (round % 7))).join(" ");
        return account.api("POST /suggestions", { title, url: "https://example.org/new" });
      });
    const [bystander, waits] = [await Account.on(large.server), [] as number[]];
    const request = () => timed(() => bystander.api("GET /items"));
    const [quiet] = await medians(20, request);
    let learned = 0;
    void suggestion(large)(0).then((time) => (learned = time));
    while (!learned) waits.push(await request());
    record(`The first suggestion, which makes the model, ${many}`, `${Math.round(learned)} ms`);
    compare("Another user's request meanwhile / before", [median(waits), quiet], { most: 3 });
    const [ofMany, ofFew, firstPage] = await medians(
      60,
      suggestion(large),
      suggestion(small),
      timing(() => large.account.api("GET /items?count=false")),
    );
    compare(`A suggestion: ${sizes}`, [ofMany, ofFew], { most: 2 });
    compare(`A suggestion / a first page, ${many}`, [ofMany, firstPage], { most: 3 });

    for (const format of ["json", "bookmarks"]) {
      const [whole, tenth] = [await exportCost(large, format), await exportCost(small, format)];
      compare(
        `Export as ${format}, the server's peak memory: ${sizes}`,
        [whole.peak, tenth.peak],
        { most: 1.5 },
        "MB",
      );
      record(
        `Its first and last byte, ${many}`,
        `${(whole.firstByte / 1000).toFixed(1)} and ${(whole.whole / 1000).toFixed(1)} s`,
        "first ≤ 1 s",
      );
    }
  });
}

test("importing items", async ({ ownServer }) => {
  const [imports, copies]: [number[], number[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    const account = await Account.on(await ownServer());
    imports.push((await importCost(account, exportWith, 100_000)).ms);
    // Else the vacuum and the checkpoint that the import has left would slow the COPY.
    const scope = await account.scope();
    await settle(scope);
    await scope.db.execute(sql`checkpoint`);
    copies.push(await copyTime(scope, await ownServer()));
    await account.server.stop();
  }
  compare(
    "JSON import of 100,000 items, on the command line / a bare COPY",
    [median(imports), median(copies)],
    { most: 2 },
  );
});

test("a table of a million items", async ({ ownServer }) => {
  test.setTimeout(3_600_000);
  const costOf = async (count: number) => importCost(await Account.on(await ownServer()), tableWith, count);
  const [large, small] = [await costOf(1_000_000), await costOf(100_000)];
  compare("CSV import: 1,000,000 items / a tenth", [large.ms, small.ms], { most: 12 });
  compare("Its peak memory: 1,000,000 items / a tenth", [large.peak, small.peak], { most: 1.5 }, "MB");
});
