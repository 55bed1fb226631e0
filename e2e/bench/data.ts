import { sql } from "drizzle-orm";
import { csvRow } from "@/lib/formats/table/csv";
import { type Edit, insert } from "@/lib/model/edits";
import { ITEM_DEFAULTS } from "@/lib/model/items/fields";
import { newId } from "@/lib/model/rows";
import { printEntry } from "@/lib/model/tags/path-text";
import { Tree } from "@/lib/model/tags/tree";
import { type Author, runCommand } from "@/lib/server/changes/run-command";
import type { Scope } from "@/lib/server/db/connection";
import { importFile } from "@/lib/server/files/import";
import { readTree } from "@/lib/server/tags/source";
import { Account } from "../support/account";
import { shopify } from "../support/corpus";
import type { Server } from "../support/server";

const PATHS = shopify()
  .buffer.toString()
  .split("\n")
  .filter((line) => line && !line.startsWith("#"));

/** The first tags of the taxonomy or, past its 10,595, further copies of it under other roots. */
export function taxonomy(size = PATHS.length) {
  const copyOf = (line: string, copy: number) =>
    copy === 0
      ? line
      : line.replace(/^(gid\S+)( +: )|^/, (_, id, colon) => `${id ? `${id}-${copy}${colon}` : ""}${copy} `);
  return Buffer.from(
    Array.from({ length: size }, (_, n) =>
      copyOf(PATHS[n % PATHS.length]!, Math.floor(n / PATHS.length)),
    ).join("\n"),
  );
}

export const load = (author: Author, bytes: Uint8Array, replace = false) =>
  importFile(author, { bytes, options: { format: "paths" }, replace, ticket: null });

export async function userWith(server: Server, file?: Uint8Array) {
  const account = await Account.on(server);
  const author: Author = { ...(await account.scope()), actorId: account.user.id, via: "script" };
  if (file) await load(author, file);
  return { account, author };
}

/** Rank r comes up in proportion to 1/r, as tags and words do in real collections. */
const zipf = (roll: number, count: number) => Math.floor(count ** (roll / 1e6)) - 1;

const SYLLABLES = "ba ce di fo gu ha ji ko lu me ni po ra se ti vo wu xa yo ze".split(" ");

/** The word of a rank: three syllables, different for each. */
export const word = (rank: number) =>
  [1, 20, 400].map((unit) => SYLLABLES[Math.floor(((rank * 7919) % 8000) / unit) % 20]).join("");

/** The most popular first. */
export function byPopularity(tree: Tree) {
  const all = tree.descendants(null);
  return all.map((_, rank) => all[(rank * 7919 + 5000) % all.length]!);
}

/** Bookmarks of 31 words and three tags each. */
function* itemsFor(tree: Tree, count: number) {
  const [tags, words] = [byPopularity(tree), Array.from({ length: 8000 }, (_, rank) => word(rank))];
  let seed = 1;
  const roll = () => (seed = (seed * 48_271) % 2_147_483_647) % 1e6;
  const text = (length: number) => Array.from({ length }, () => words[zipf(roll(), 8000)]).join(" ");
  for (let n = 0; n < count; n++) {
    const [ranks, at] = [new Set<number>(), new Date(1.7e12 + n * 60_000).toISOString()];
    while (ranks.size < 3) ranks.add(zipf(roll(), tags.length));
    yield {
      ...{
        id: newId(),
        ...ITEM_DEFAULTS,
        kind: "bookmark",
        title: text(6),
        body: text(25),
        url: `https://example.org/${n}`,
      },
      ...{ createdAt: at, updatedAt: at, tagIds: [...ranks].map((rank) => tags[rank]!.id) },
    };
  }
}

export async function addItems(author: Author, count: number) {
  const tree = await readTree(author);
  function* edits(): Generator<Edit> {
    for (const { tagIds, ...item } of itemsFor(tree, count)) {
      yield insert("items", item);
      for (const tagId of tagIds) yield insert("taggings", { itemId: item.id, tagId });
    }
  }
  await runCommand(author, null, (write) => write.apply(edits()));
  await settle(author);
}

/** As autovacuum would, soon after. */
export const settle = ({ db }: Scope) => db.execute(sql`vacuum analyze`);

/** The text of a JSON export of a tree with so many items. */
export function* exportWith(tree: Tree, count: number) {
  const tags = tree.descendants(null).map(({ id, name, parentId }) => ({ id, name, parentId }));
  yield `{"format": "tagtree", "version": 1, "tags": ${JSON.stringify(tags)}, "items": [`;
  let separator = "";
  for (const item of itemsFor(tree, count)) {
    yield `${separator}\n${JSON.stringify(item)}`;
    separator = ",";
  }
  yield "]}";
}

/** The same items as a table. */
export function* tableWith(tree: Tree, count: number) {
  yield csvRow(["title", "url", "tags", "body", "created"]);
  for (const { title, url, tagIds, body, createdAt } of itemsFor(tree, count))
    yield csvRow([title, url, tagIds.map((id) => printEntry(tree.path(id))).join(", "), body, createdAt]);
}
