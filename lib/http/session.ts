import { and, eq } from "drizzle-orm";
import { getServerSession } from "next-auth";
import { findUser, type User } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { users } from "@/lib/db/schema";
import { authOptions, type SessionClaims } from "./auth-options";

export const sessionClaims = async (): Promise<SessionClaims | undefined> =>
  (await getServerSession(authOptions()))?.claims;

/** Read afresh each time, so that disabling, a new password or a new role takes effect at once. */
export const userOfClaims = ({ id, sessionVersion }: SessionClaims): Promise<User | undefined> =>
  findUser(
    appDb(),
    and(eq(users.id, id), eq(users.sessionVersion, sessionVersion), eq(users.disabled, false)),
  );

export async function sessionUser(): Promise<User | undefined> {
  const claims = await sessionClaims();
  return claims && userOfClaims(claims);
}
