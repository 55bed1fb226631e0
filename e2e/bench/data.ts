import { sql } from "drizzle-orm";
import fc from "fast-check";
import { insert, type Edit } from "@/lib/model/edits";
import { ITEM_DEFAULTS } from "@/lib/model/items/fields";
import { newId } from "@/lib/model/rows";
import { runCommand, type Author } from "@/lib/server/changes/run-command";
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

/** Items of three tags each. Returns the tags, the most popular first. */
export async function addItems(author: Author, count: number) {
  const all = (await readTree(author)).descendants(null);
  const tags = all.map((_, rank) => all[(rank * 7919 + 5000) % all.length]!);
  const rolls = fc.sample(fc.noBias(fc.nat(999_999)), { seed: 1, numRuns: count * 9 });
  function* edits(): Generator<Edit> {
    for (let n = 0; n < count; n++) {
      const [id, at, own] = [
        newId(),
        new Date(1.7e12 + n * 60_000).toISOString(),
        rolls.slice(n * 9, n * 9 + 9),
      ];
      const title = own
        .slice(3)
        .map((roll) => word(zipf(roll, 8000)))
        .join(" ");
      yield insert("items", {
        id,
        ...ITEM_DEFAULTS,
        kind: "bookmark",
        title,
        url: `https://example.org/${n}`,

        createdAt: at,
        updatedAt: at,
      });
      const ranks = new Set<number>();
      for (const roll of own.slice(0, 3))
        for (let rank = zipf(roll, tags.length); ranks.size === ranks.add(rank).size;) rank++;
      for (const rank of ranks) yield insert("taggings", { itemId: id, tagId: tags[rank]!.id });
    }
  }
  await runCommand(author, null, (write) => write.apply(edits()));
  // As autovacuum would, soon after.
  await author.db.execute(sql`vacuum analyze`);
  return tags;
}
