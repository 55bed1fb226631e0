import { and, eq } from "drizzle-orm";
import type { Db } from "@/lib/db/connection";
import { apiTokens, identities, users } from "@/lib/db/schema";
import { Refusal } from "@/lib/refusal";
import { accountDisabled } from "./sign-in";
import { signUpClosed, signUpState } from "./sign-up";
import { changingAccounts, createUser, getUser, type User, userByEmail } from "./users";

export interface Identity {
  issuer: string;
  subject: string;
  email: string;
  emailVerified: boolean;
}

async function firstVisit(tx: Db, { issuer, subject, email, emailVerified }: Identity): Promise<User> {
  const existing = await userByEmail(tx, email);
  if (!existing && (await signUpState(tx)) !== "open") throw signUpClosed();
  const user = existing ?? (await createUser(tx, { email, passwordHash: null }));
  const linked = await tx
    .insert(identities)
    .values({ issuer, subject, userId: user.id })
    .onConflictDoNothing()
    .returning();
  if (existing && (!emailVerified || linked.length === 0)) {
    throw new Refusal(
      "name_taken",
      "An account has this email, and the provider has not shown that it is yours.",
    );
  }
  return existing && !existing.isAdmin ? reclaim(tx, existing) : user;
}

/** Tagtree never checks an email, so whoever signed up with this one may not be its owner. They lose every way in. */
async function reclaim(tx: Db, { id, sessionVersion }: User): Promise<User> {
  await tx.delete(apiTokens).where(eq(apiTokens.userId, id));
  await tx
    .update(users)
    .set({ passwordHash: null, sessionVersion: sessionVersion + 1 })
    .where(eq(users.id, id));
  return getUser(tx, id);
}

/** The account of someone whom a provider vouches for. An email leads to an existing account only if it is verified. */
export const userOfIdentity = (db: Db, identity: Identity): Promise<User> =>
  changingAccounts(db, async (tx) => {
    const [known] = await tx
      .select()
      .from(identities)
      .where(and(eq(identities.issuer, identity.issuer), eq(identities.subject, identity.subject)));
    const user = await (known ? getUser(tx, known.userId) : firstVisit(tx, identity));
    if (user.disabled) throw accountDisabled();
    return user;
  });
