"use server";

import { z } from "zod";
import { Refusal, type Result } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { validate } from "@/lib/model/validate";
import { unlinkIdentities } from "@/lib/server/accounts/identities";
import { endSession } from "@/lib/server/accounts/sessions";
import { confirmPassword } from "@/lib/server/accounts/sign-in";
import { createToken, revokeToken } from "@/lib/server/accounts/tokens";
import { deleteUser, setPassword } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { asUser } from "@/lib/server/http/action";
import { linkTicket } from "@/lib/server/http/auth-options";
import { addressOf } from "@/lib/server/http/network";

const tokenShape = z.strictObject({ name: z.string(), readOnly: z.boolean() });

export async function changePassword(current: string, password: string): Promise<Result<void>> {
  return asUser(async ({ user }, request) => {
    await confirmPassword(appDb(), user, validate(z.string(), current), addressOf(request));
    await setPassword(appDb(), user.id, validate(z.string(), password));
  });
}

export async function deleteAccount(current: string): Promise<Result<void>> {
  return asUser(async ({ user }, request) => {
    await confirmPassword(appDb(), user, validate(z.string(), current), addressOf(request));
    await deleteUser(appDb(), user.id);
  });
}

export async function addToken(fields: z.infer<typeof tokenShape>): Promise<Result<string>> {
  return asUser(({ user }) => createToken(appDb(), user.id, validate(tokenShape, fields)));
}

export async function removeToken(tokenId: string): Promise<Result<void>> {
  return asUser(({ user }) => revokeToken(appDb(), user.id, validate(id, tokenId)));
}

export async function removeSession(sessionId: string): Promise<Result<void>> {
  return asUser(async ({ user }) => {
    if (!(await endSession(appDb(), validate(id, sessionId), user.id)))
      throw new Refusal("not_found", "That session has ended already.");
  });
}

/** Returns the ticket to come back from the provider with. */
export async function beginLinking(current: string): Promise<Result<string>> {
  return asUser(async ({ user, sessionId }, request) => {
    await confirmPassword(appDb(), user, validate(z.string(), current), addressOf(request));
    return linkTicket(sessionId);
  });
}

export async function removeLink(current: string): Promise<Result<void>> {
  return asUser(async ({ user }, request) => {
    await confirmPassword(appDb(), user, validate(z.string(), current), addressOf(request));
    await unlinkIdentities(appDb(), user);
  });
}
