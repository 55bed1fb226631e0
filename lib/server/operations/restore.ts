import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { Refusal } from "@/lib/model/refusal";
import { identifiers, inTransaction, type Db } from "@/lib/server/db/connection";
import { lockTask } from "@/lib/server/db/locks";
import { latestLevel, migrate } from "@/lib/server/db/migrate";
import { trees } from "@/lib/server/db/schema";
import { codeOf } from "@/lib/server/log";
import { BACKUP, existingTables, savedColumns } from "./backup";

const BATCH_LENGTH = 4_000_000;

const headerShape = z.object({ format: z.literal(BACKUP.format), version: z.int(), level: z.int().min(1) });

/** Not node:readline, which also ends a line at U+2028, and JSON leaves that unescaped. */
async function* linesIn(pieces: AsyncIterable<string>): AsyncGenerator<string, undefined> {
  let rest = "";
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

function levelIn(firstLine: string | undefined): number {
  const header = firstLine?.startsWith("{") ? headerShape.safeParse(JSON.parse(firstLine)).data : undefined;
  if (!header) throw new Refusal("invalid", "That file is not a Tagtree backup.");
  if (header.version > BACKUP.version || header.level > latestLevel()) {
    throw new Refusal("stale", "That backup is from a newer Tagtree. Upgrade, then restore it.");
  }
  return header.level;
}

async function loadRows(tx: Db, lines: AsyncIterable<string>): Promise<void> {
  let [name, batch] = ["", ""];
  const flush = async (): Promise<void> => {
    if (!batch) return;
    const [table, columns] = [sql.identifier(name), await savedColumns(tx, name)];
    await tx.execute(
      sql`insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, ${`[${batch}]`}::json)`,
    );
    batch = "";
  };
  for await (const line of lines) {
    if (line.startsWith('"') || batch.length > BATCH_LENGTH) await flush();
    if (line.startsWith('"')) name = JSON.parse(line) as string;
    else batch += batch ? `,${line}` : line;
  }
  await flush();
}

/** Rebuilds the tables as they were at the backup's level, fills them, and migrates forward. */
async function load(tx: Db, lines: AsyncGenerator<string, undefined>): Promise<void> {
  const level = levelIn((await lines.next()).value);
  await lockTask(tx, "accounts");
  if ((await tx.$count(trees)) > 0) {
    throw new Refusal("forbidden", "This instance has data. Restore into an empty data folder or database.");
  }
  const names = async (): Promise<SQL> => identifiers(await existingTables(tx));
  await tx.execute(sql`drop table migrations, ${await names()}`);
  await migrate(tx, level);
  await loadRows(tx, lines);
  await tx.execute(sql`analyze ${await names()}`);
  await tx.execute(sql`set constraints all immediate`);
  await migrate(tx);
}

/** All or nothing. */
export async function restore(db: Db, file: string): Promise<void> {
  try {
    await inTransaction(db, (tx) =>
      pipeline(createReadStream(file), createGunzip().setEncoding("utf8"), (text: AsyncIterable<string>) =>
        load(tx, linesIn(text)),
      ),
    );
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_") && !(error instanceof SyntaxError)) throw error;
    throw new Refusal(
      "invalid",
      "That file is not a Tagtree backup, or it is damaged or cut short. Nothing was restored.",
    );
  }
}
