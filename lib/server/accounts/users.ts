import { and, eq, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { present } from "@/lib/model/collections";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { inTransaction, type Db } from "@/lib/server/db/connection";
import { lockTask } from "@/lib/server/db/locks";
import { accountLinks, users } from "@/lib/server/db/schema";
import { createTree, deleteTree } from "@/lib/server/db/trees";
import { hashPassword } from "./secrets";

export type User = typeof users.$inferSelect;

export const emailKey = (email: string): string => email.trim().toLowerCase();

const emailShape = z.email({ pattern: /^[^\s\p{C}@]+@[^\s\p{C}@]+$/u }).max(254);

export async function findUser(db: Db, where: SQL | undefined): Promise<User | undefined> {
  return (await db.select().from(users).where(where).limit(1))[0];
}

export async function userByEmail(db: Db, email: string): Promise<User | undefined> {
  return emailShape.safeParse(emailKey(email)).success
    ? findUser(db, eq(users.email, emailKey(email)))
    : undefined;
}

export const hasUsers = async (db: Db): Promise<boolean> => (await findUser(db, undefined)) !== undefined;

/** Changes to who has an account, and to who is an admin, take turns. */
export const changingAccounts = <T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> =>
  inTransaction(db, async (tx) => {
    await lockTask(tx, "accounts");
    return work(tx);
  });

/** The first account is an admin, whatever is asked for. */
export const createUser = (
  db: Db,
  account: { email: string; passwordHash: string | null; isAdmin?: boolean },
): Promise<User> =>
  changingAccounts(db, async (tx) => {
    const email = emailKey(account.email);
    if (!emailShape.safeParse(email).success)
      throw new Refusal("invalid", `${quoted(email)} is not an email address.`);
    if (await userByEmail(tx, email))
      throw new Refusal("name_taken", `There is already an account for ${email}.`);
    const isAdmin = account.isAdmin === true || !(await hasUsers(tx));
    const [user] = await tx
      .insert(users)
      .values({
        id: newId(),
        treeId: await createTree(tx),
        email,
        passwordHash: account.passwordHash,
        isAdmin,
      })
      .returning();
    return present(user);
  });

const nextSession = sql`${users.sessionVersion} + 1`;

/** Ends the account's sessions, and any reset link for it. */
export async function setPassword(db: Db, id: string, password: string): Promise<void> {
  const passwordHash = await hashPassword(password);
  await db.update(users).set({ passwordHash, sessionVersion: nextSession }).where(eq(users.id, id));
  await db.delete(accountLinks).where(eq(accountLinks.userId, id));
}

export async function getUser(db: Db, id: string): Promise<User> {
  const user = await findUser(db, eq(users.id, id));
  if (!user) throw new Refusal("not_found", "That account does not exist.");
  return user;
}

/** Makes a change to an account, and takes it back if it would leave nobody to run the server. */
const keepingAnAdmin = (
  db: Db,
  id: string,
  change: (tx: Db, user: User) => Promise<unknown>,
): Promise<void> =>
  changingAccounts(db, async (tx) => {
    await change(tx, await getUser(tx, id));
    if (await findUser(tx, and(eq(users.isAdmin, true), eq(users.disabled, false)))) return;
    throw new Refusal("forbidden", "This is the last admin. Make another account an admin first.");
  });

export const updateUser = (
  db: Db,
  id: string,
  fields: Partial<Pick<User, "isAdmin" | "disabled">>,
): Promise<void> =>
  keepingAnAdmin(db, id, (tx, { isAdmin, disabled }) =>
    tx
      .update(users)
      .set({ isAdmin, disabled, ...fields, sessionVersion: fields.disabled ? nextSession : undefined })
      .where(eq(users.id, id)),
  );

export const deleteUser = (db: Db, id: string): Promise<void> =>
  keepingAnAdmin(db, id, (tx, user) => deleteTree(tx, user.treeId));

export type UserSummary = Pick<User, "id" | "email" | "isAdmin" | "disabled" | "createdAt">;

export function listUsers(db: Db): Promise<UserSummary[]> {
  const { id, email, isAdmin, disabled, createdAt } = users;
  return db.select({ id, email, isAdmin, disabled, createdAt }).from(users).orderBy(email);
}
