import { eq } from "drizzle-orm";
import { present } from "@/lib/model/collections";
import { inTransaction, type Db } from "./connection";
import { settings } from "./schema";

type Setting = (typeof settings.$inferSelect)["name"];

export async function readSetting(db: Db, name: Setting): Promise<string | undefined> {
  const [row] = await db.select().from(settings).where(eq(settings.name, name));
  return row?.value;
}

export async function writeSetting(db: Db, name: Setting, value: string): Promise<void> {
  await db
    .insert(settings)
    .values({ name, value })
    .onConflictDoUpdate({ target: settings.name, set: { value } });
}

/** The stored value, which is `first` only for the first instance that asks. */
export async function ensureSetting(db: Db, name: Setting, first: string): Promise<string> {
  await inTransaction(db, (tx) => tx.insert(settings).values({ name, value: first }).onConflictDoNothing());
  return present(await readSetting(db, name));
}
