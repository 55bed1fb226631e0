import { and, eq, gt, lt, sql, type SQL } from "drizzle-orm";
import { Refusal } from "@/lib/model/refusal";
import { inTransaction, type Db } from "@/lib/server/db/connection";
import { accountLinks } from "@/lib/server/db/schema";
import { digest, newSecret } from "./secrets";
import { getUser, setPassword } from "./users";

const HOURS = { invitation: 7 * 24, reset: 24 };

/** The secret of a new link: a password reset for this user or, with none, an invitation. */
export async function createLink(db: Db, userId: string | null): Promise<string> {
  if (userId) await db.delete(accountLinks).where(eq(accountLinks.userId, (await getUser(db, userId)).id));
  await db.delete(accountLinks).where(lt(accountLinks.expiresAt, sql`now()`));
  const secret = newSecret();
  const expiresAt = sql`now() + make_interval(hours => ${userId ? HOURS.reset : HOURS.invitation})`;
  await db.insert(accountLinks).values({ hash: digest(secret), userId, expiresAt });
  return secret;
}

const isLive = (secret: string): SQL | undefined =>
  and(eq(accountLinks.hash, digest(secret)), gt(accountLinks.expiresAt, sql`now()`));

export async function findLink(db: Db, secret: string): Promise<{ userId: string | null } | undefined> {
  return (await db.select({ userId: accountLinks.userId }).from(accountLinks).where(isLive(secret)))[0];
}

const spent = (): Refusal =>
  new Refusal("forbidden", "This link has been used or has expired. Ask an admin for a new one.");

async function spendLink(tx: Db, secret: string): Promise<string | null> {
  const [link] = await tx.delete(accountLinks).where(isLive(secret)).returning();
  if (!link) throw spent();
  return link.userId;
}

export async function spendInvitation(tx: Db, secret: string): Promise<void> {
  if ((await spendLink(tx, secret)) !== null) throw spent();
}

export const resetPassword = (db: Db, secret: string, password: string): Promise<void> =>
  inTransaction(db, async (tx) => {
    const userId = await spendLink(tx, secret);
    if (userId === null) throw spent();
    await setPassword(tx, userId, password);
  });
