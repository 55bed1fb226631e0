"use server";

import { z } from "zod";
import { confirmPassword } from "@/lib/accounts/sign-in";
import { createToken, revokeToken } from "@/lib/accounts/tokens";
import { deleteUser, setPassword } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { asUser } from "@/lib/http/action";
import { addressOf } from "@/lib/http/network";
import type { Result } from "@/lib/refusal";
import { id } from "@/lib/tree/commands";
import { validate } from "@/lib/validate";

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
