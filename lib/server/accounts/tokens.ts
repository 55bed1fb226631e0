import { and, desc, eq } from "drizzle-orm";
import { cleanName } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import type { Db } from "@/lib/server/db/connection";
import { apiTokens, users } from "@/lib/server/db/schema";
import { digest, newSecret } from "./secrets";
import type { User } from "./users";

export type TokenSummary = Pick<typeof apiTokens.$inferSelect, "id" | "name" | "readOnly" | "createdAt">;

/** Returns the token itself, which is not stored and cannot be shown again. */
export async function createToken(
  db: Db,
  userId: string,
  { name, readOnly }: Pick<TokenSummary, "name" | "readOnly">,
): Promise<string> {
  const token = `tt_${newSecret()}`;
  await db
    .insert(apiTokens)
    .values({ id: newId(), userId, name: cleanName(name), readOnly, hash: digest(token) });
  return token;
}

export function listTokens(db: Db, userId: string): Promise<TokenSummary[]> {
  const { id, name, readOnly, createdAt } = apiTokens;
  return db
    .select({ id, name, readOnly, createdAt })
    .from(apiTokens)
    .where(eq(apiTokens.userId, userId))
    .orderBy(desc(createdAt));
}

export async function revokeToken(db: Db, userId: string, id: string): Promise<void> {
  const revoked = await db
    .delete(apiTokens)
    .where(and(eq(apiTokens.userId, userId), eq(apiTokens.id, id)))
    .returning();
  if (revoked.length === 0) throw new Refusal("not_found", "That token does not exist.");
}

export async function holderOfToken(
  db: Db,
  token: string,
): Promise<{ user: User; readOnly: boolean } | undefined> {
  const [holder] = await db
    .select({ user: users, readOnly: apiTokens.readOnly })
    .from(apiTokens)
    .innerJoin(users, eq(users.id, apiTokens.userId))
    .where(and(eq(apiTokens.hash, digest(token)), eq(users.disabled, false)));
  return holder;
}
