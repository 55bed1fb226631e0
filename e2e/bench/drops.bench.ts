import { sql } from "drizzle-orm";
import type { Intent } from "@/lib/model/commands";
import { newId } from "@/lib/model/rows";
import { formatNumber } from "@/lib/model/words";
import { type Author, runCommand, ticketFor } from "@/lib/server/changes/run-command";
import { execute } from "@/lib/server/commands/execute";
import { connect } from "@/lib/server/db/connection";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { findTag } from "@/lib/server/tags/queries";
import { readTree } from "@/lib/server/tags/source";
import { call } from "../support/account";
import { test } from "../support/fixtures";
import { settle, taxonomy, userWith } from "./data";
import { compare, medians, record, timing } from "./measure";

/** As the page's action runs it, receipt included. */
const drop = (author: Author, intent: Intent<"moveTags">) =>
  runCommand(author, ticketFor(newId()), (write) => execute(write, { type: "moveTags", ...intent }));

const siblings = (count: number) =>
  Buffer.from(["away > moved", ...Array.from({ length: count }, (_, n) => `wide > s${n}`)].join("\n"));

type User = Awaited<ReturnType<typeof userWith>>;

const move = ({ account }: User, intent: Intent<"moveTags">) => account.api("POST /tags/move", intent);

/** Moves a tag to and fro between its own root and another. */
async function shuttle(user: User, pick: "branch" | "leaf") {
  const tree = await readTree(user.author);
  const isBranch = (id: string) => tree.descendants(id).length === 651;
  const isWanted = (id: string) => (pick === "branch" ? isBranch(id) : tree.children(id).length === 0);
  const tag = tree
    .children(null)
    .flatMap(({ id }) => tree.children(id))
    .find(({ id }) => isWanted(id))!;
  const other = tree.children(null).find(({ id }) => id !== tag.parentId && tree.children(id).length > 1)!;
  const targets = [other.id, tag.parentId].map((parentId) => ({
    parentId,
    place: {
      after: tree
        .children(parentId)
        .findLast(({ id }) => id !== tag.id && tree.children(id).length > 0 && !isBranch(id))!.id,
    },
  }));
  return timing((round) => move(user, { ids: [tag.id], ...targets[round % 2] }));
}

test("drops", async ({ ownServer }) => {
  const server = await ownServer();
  const db = await server.db();
  async function tree(file: Uint8Array) {
    const user = await userWith(server, file);
    await settle(user.author);
    return user;
  }
  const shop = await tree(taxonomy());
  const whole = await readTree(shop.author);
  const largest = whole
    .children(null)
    .toSorted(
      (a, b) =>
        Math.abs(whole.descendants(a.id).length - 1702) - Math.abs(whole.descendants(b.id).length - 1702),
    )[0]!;

  const health = timing(() => call(`${server.url}/api/health`, null, "GET"));
  const [leaf, branch, bare] = await medians(
    200,
    await shuttle(shop, "leaf"),
    await shuttle(shop, "branch"),
    health,
  );
  record("A move / the health route", `${leaf.toFixed(1)} and ${bare.toFixed(1)} ms`);
  compare("A move of a 652-tag branch / of a leaf", [branch, leaf], { most: 1.3 });
  compare(
    `${formatNumber(whole.descendants(largest.id).length)} descendants / the health route`,
    await medians(
      60,
      timing(() => shop.account.api(`GET /tags/${largest.id}/descendants`)),
      health,
    ),
    { most: 5 },
  );

  async function intoTheMiddleOf(count: number) {
    const user = await tree(siblings(count));
    const [moved, away, anchor] = await Promise.all(
      ["moved", "away", `s${count / 2}`].map((name) => findTag(user.author, name)),
    );
    return async () => {
      await move(user, { ids: [moved!.id], parentId: away!.id });
      return timing(() =>
        move(user, { ids: [moved!.id], parentId: anchor!.parentId, place: { after: anchor!.id } }),
      )(0);
    };
  }
  compare(
    "A move into the middle of 10,000 siblings / of 100",
    await medians(150, await intoTheMiddleOf(10_000), await intoTheMiddleOf(100)),
    { most: 1.3 },
  );
  compare(
    "A move in a tree of 100,000 tags / of 1,000",
    await medians(
      200,
      await shuttle(await tree(taxonomy(100_000)), "leaf"),
      await shuttle(await tree(taxonomy(1000)), "leaf"),
    ),
    { most: 1.3 },
  );

  const wideUser = await tree(siblings(10_000));
  const wide = wideUser.author;
  const rows = (await readTree(wide)).children((await findTag(wide, "wide")).id);
  // The same table and indexes, with whole numbers for positions.
  await db.execute(sql`create table numbered (like tags including indexes including defaults)`);
  await db.execute(sql`alter table numbered alter position type integer using 0`);
  await db.execute(sql`insert into numbered select tree_id, id, parent_id, row_number() over (order by position), name, name_key, description, kind, synonyms, synonym_keys, origins
    from tags where tree_id = ${wide.treeId} and parent_id = ${rows[0]!.parentId}`);
  const shift = timing(() =>
    db.transaction((tx) =>
      tx.execute(sql`update numbered set position = position % 10000 + 1 where tree_id = ${wide.treeId}`),
    ),
  );
  const toFirst = timing((round) => move(wideUser, { ids: [rows.at(-1 - round)!.id], place: "first" }));
  compare(
    "Shifting 10,000 integer positions in one UPDATE / a move from last to first",
    await medians(30, shift, toFirst),
    { least: 15 },
  );

  let [updates, longest] = [0, 0];
  const counting = connect((await startEmbedded(server.data, "join")).url, {
    logQuery: (query) => void (/^update "?tags/.test(query) && updates++),
  });
  for (const row of rows.slice(0, 9000).concat(rows.slice(0, 1000))) {
    await drop({ ...wide, db: counting }, { ids: [row.id], place: { after: rows[9500]!.id } });
    const [stored] = await db.execute(
      sql`select length(position) from tags where tree_id = ${wide.treeId} and id = ${row.id}`,
    );
    longest = Math.max(longest, stored!.length as number);
  }
  await counting.$client.end();
  record(
    "10,000 drops into one gap",
    `${updates.toLocaleString("en")} UPDATEs, longest key ${longest}`,
    "one each, ≤ 64",
  );
});

test("many users", async ({ ownServer }) => {
  const server = await ownServer();
  const users = [];
  for (let n = 0; n < 50; n++) users.push((await userWith(server, taxonomy(200))).account);

  /** Over HTTP, each in turn moving a tag, adding an item and reading a page. */
  async function perSecond(working: typeof users) {
    let [done, errors] = [0, 0];
    const ids = await Promise.all(
      working.map(async (user) => (await user.api("GET /tags?levels=2")).tags[1].id),
    );
    const [start, seconds] = [performance.now(), 10];
    await Promise.all(
      working.map(async (user, index) => {
        for (let n = 0; performance.now() - start < seconds * 1000; n++) {
          const id = ids[index];
          const move = await user.try("POST /tags/move", { ids: [id], place: n % 2 ? "first" : "last" });
          const add = await user.try("POST /items", { title: `item ${n}`, tagIds: [id] });
          const read = await user.try(`GET /items?tag=${id}&limit=5&count=false`);
          errors += [move, add, read].filter(({ status }) => status >= 300).length;
          done += 3;
        }
      }),
    );
    return { rate: (1000 * done) / (performance.now() - start), errors };
  }
  await perSecond(users.slice(1, 2));
  const [one, all] = [await perSecond(users.slice(0, 1)), await perSecond(users)];
  compare(
    `50 users at once / one (${one.errors + all.errors} errors)`,
    [all.rate, one.rate],
    { least: 1 },
    "requests/s",
  );
});
