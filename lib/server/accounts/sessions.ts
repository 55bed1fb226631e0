import { and, desc, eq, lt, not, or, sql } from "drizzle-orm";
import { newId } from "@/lib/model/rows";
import { inTransaction, type Db } from "@/lib/server/db/connection";
import { sessions, users } from "@/lib/server/db/schema";
import { CHANNEL } from "@/lib/server/db/trees";
import type { User } from "./users";

export const SESSION_DAYS = 30;

export interface Device {
  userAgent: string;
  address: string;
}

export type SessionSummary = Pick<typeof sessions.$inferSelect, "id" | "createdAt" | "seenAt"> & Device;

const isYoung = sql`${sessions.createdAt} > now() - make_interval(days => ${SESSION_DAYS})`;
const isLive = and(
  eq(users.id, sessions.userId),
  eq(users.sessionVersion, sessions.version),
  not(users.disabled),
  isYoung,
);

/** `user` is the account as it was when its password was checked, so a change since then ends this session too. */
export async function startSession(db: Db, user: User, { userAgent, address }: Device): Promise<string> {
  const id = newId();
  await inTransaction(db, async (tx) => {
    await tx
      .delete(sessions)
      .where(or(not(isYoung), and(eq(sessions.userId, user.id), lt(sessions.version, user.sessionVersion))));
    await tx.insert(sessions).values({
      id,
      userId: user.id,
      version: user.sessionVersion,
      userAgent: userAgent.slice(0, 300),
      address,
    });
  });
  return id;
}

/** Read afresh each time, so that signing out, disabling, a new password or a new role takes effect at once. */
export async function userOfSession(db: Db, id: string): Promise<User | undefined> {
  const [found] = await db
    .select({ user: users, wasIdle: sql<boolean>`${sessions.seenAt} < now() - interval '5 minutes'` })
    .from(sessions)
    .innerJoin(users, isLive)
    .where(eq(sessions.id, id));
  if (found?.wasIdle)
    await inTransaction(db, (tx) =>
      tx
        .update(sessions)
        .set({ seenAt: sql`now()` })
        .where(eq(sessions.id, id)),
    );
  return found?.user;
}

export function listSessions(db: Db, userId: string): Promise<SessionSummary[]> {
  const { id, userAgent, address, createdAt, seenAt } = sessions;
  return db
    .select({ id, userAgent, address, createdAt, seenAt })
    .from(sessions)
    .innerJoin(users, isLive)
    .where(eq(users.id, userId))
    .orderBy(desc(seenAt));
}

/** With `userId`, only if it is that user's. Returns whether there was one. Its open tabs find out at once. */
export async function endSession(db: Db, id: string, userId?: string): Promise<boolean> {
  const ended = await inTransaction(db, (tx) =>
    tx
      .delete(sessions)
      .where(and(eq(sessions.id, id), userId ? eq(sessions.userId, userId) : undefined))
      .returning({ notified: sql`pg_notify(${CHANNEL}, ${`${id} ended`})` }),
  );
  return ended.length > 0;
}
