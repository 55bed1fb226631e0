import { eq } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import { parseUrl } from "@/lib/model/items/address";
import { Refusal } from "@/lib/model/refusal";
import type { Db } from "@/lib/server/db/connection";
import { apiTokens, identities, users } from "@/lib/server/db/schema";
import { accountDisabled } from "./sign-in";
import { admitsProviderUsers, signUpClosed, signUpState } from "./sign-up";
import { changingAccounts, createUser, getUser, userByEmail, type User } from "./users";

export interface Identity {
  /** As the provider names itself, and as `OIDC_ISSUER` does, which earlier identities were stored under. */
  issuers: readonly [named: string, configured: string];
  subject: string;
  email: string;
  emailVerified: boolean;
}

/** The same for any spelling of one address. */
const issuerKey = (issuer: string): string => (parseUrl(issuer)?.href ?? issuer).replace(/\/+$/, "");

/** The user who has this identity. It is stored from then on under the provider's own name for itself. */
async function holderOf(
  tx: Db,
  { issuers: [named, configured], subject }: Identity,
): Promise<string | undefined> {
  const stored = await tx.select().from(identities).where(eq(identities.subject, subject));
  const fitting = stored.filter(({ issuer }) =>
    [named, configured].map(issuerKey).includes(issuerKey(issuer)),
  );
  const known = fitting.find(({ issuer }) => issuer === configured) ?? fitting[0];
  if (known)
    await tx
      .insert(identities)
      .values({ ...known, issuer: named })
      .onConflictDoNothing();
  return known?.userId;
}

/** The providers that a user has an identity at. */
export async function issuersOf(db: Db, userId: string): Promise<string[]> {
  return unique(
    (await db.select().from(identities).where(eq(identities.userId, userId))).map(({ issuer }) =>
      issuerKey(issuer),
    ),
  );
}

async function firstVisit(tx: Db, { issuers, subject, email, emailVerified }: Identity): Promise<User> {
  const existing = await userByEmail(tx, email);
  if (existing) {
    const held = await issuersOf(tx, existing.id);
    if (!emailVerified || issuers.some((issuer) => held.includes(issuerKey(issuer))))
      throw new Refusal(
        "name_taken",
        "An account has this email, and the provider has not shown that it is yours.",
      );
  } else if ((await signUpState(tx)) !== "open" && !(await admitsProviderUsers(tx))) throw signUpClosed();
  const user = existing ?? (await createUser(tx, { email, passwordHash: null }));
  await tx.insert(identities).values({ issuer: issuers[0], subject, userId: user.id });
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
    const known = await holderOf(tx, identity);
    const user = await (known ? getUser(tx, known) : firstVisit(tx, identity));
    if (user.disabled) throw accountDisabled();
    return user;
  });

/** For a user who is signed in, so the email does not matter. It replaces any identity that they had. */
export const linkIdentity = (db: Db, userId: string, identity: Identity): Promise<void> =>
  changingAccounts(db, async (tx) => {
    if (((await holderOf(tx, identity)) ?? userId) !== userId)
      throw new Refusal("name_taken", "That identity is linked to another account.");
    await tx.delete(identities).where(eq(identities.userId, userId));
    await tx.insert(identities).values({ issuer: identity.issuers[0], subject: identity.subject, userId });
  });

export async function unlinkIdentities(db: Db, { id, passwordHash }: User): Promise<void> {
  if (passwordHash === null)
    throw new Refusal("invalid", "Set a password first, or you would have no way to sign in.");
  await db.delete(identities).where(eq(identities.userId, id));
}
