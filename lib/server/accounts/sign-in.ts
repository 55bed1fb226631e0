import { eq, lt, sql } from "drizzle-orm";
import { Refusal } from "@/lib/model/refusal";
import { inTransaction, type Db } from "@/lib/server/db/connection";
import { signInAttempts } from "@/lib/server/db/schema";
import { digest, passwordMatches } from "./secrets";
import { emailKey, userByEmail, type User } from "./users";

const WINDOW_MINUTES = 15;
const FAILURES_A_PAIR = 10;
/** Looser, so that one stranger cannot lock an account, nor one user a whole office. */
const FAILURES_IN_ALL = 100;

/**
 * Runs a guess at a secret, unless too many have failed. An attempt counts before it is tried and is taken
 * back if it succeeds, so that a burst of parallel guesses gets no more tries than a slow one.
 */
export async function limitGuesses<T>(
  db: Db,
  target: string,
  address: string,
  guess: () => Promise<T>,
): Promise<T> {
  const { key, count, since } = signInAttempts;
  // Each statement is a transaction of its own, so that no counter is locked while another is waited for.
  await inTransaction(db, (tx) =>
    tx.delete(signInAttempts).where(lt(since, sql`now() - make_interval(mins => ${WINDOW_MINUTES})`)),
  );
  const pair = digest(`pair ${address} ${target}`);
  const limits = new Map([
    [pair, FAILURES_A_PAIR],
    [digest(`address ${address}`), FAILURES_IN_ALL],
    [digest(`target ${target}`), FAILURES_IN_ALL],
  ]);
  for (const [counter, limit] of limits) {
    const counted = await inTransaction(db, (tx) =>
      tx
        .insert(signInAttempts)
        .values({ key: counter, count: 1 })
        .onConflictDoUpdate({ target: key, set: { count: sql`${count} + 1` }, setWhere: lt(count, limit) })
        .returning(),
    );
    if (counted.length > 0) continue;
    throw new Refusal(
      "rate_limited",
      `Too many failed attempts. Wait ${WINDOW_MINUTES} minutes, then try again.`,
    );
  }
  const result = await guess();
  for (const counter of limits.keys()) {
    await inTransaction(db, (tx) =>
      tx
        .update(signInAttempts)
        .set({ count: counter === pair ? 0 : sql`${count} - 1` })
        .where(eq(key, counter)),
    );
  }
  return result;
}

export const accountDisabled = (): Refusal =>
  new Refusal("forbidden", "This account is disabled. Ask an admin.");

export const checkPassword = (db: Db, email: string, password: string, address: string): Promise<User> =>
  limitGuesses(db, emailKey(email), address, async () => {
    const user = await userByEmail(db, email);
    const matches = await passwordMatches(user?.passwordHash, password);
    if (!user || !matches) throw new Refusal("unauthorized", "The email or the password is wrong.");
    if (user.disabled) throw accountDisabled();
    return user;
  });

/** Before a grave step, so that an unattended browser is not enough. An account without a password has none to give. */
export async function confirmPassword(
  db: Db,
  { email, passwordHash }: User,
  password: string,
  address: string,
): Promise<void> {
  if (passwordHash === null) return;
  await limitGuesses(db, email, address, async () => {
    if (!(await passwordMatches(passwordHash, password)))
      throw new Refusal("forbidden", "That is not your current password.");
  });
}
