"use server";

import { z } from "zod";
import { createLink } from "@/lib/accounts/links";
import { setProviderSignUp, setSignUp } from "@/lib/accounts/sign-up";
import { deleteUser, updateUser } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { asAdmin } from "@/lib/http/action";
import type { Result } from "@/lib/refusal";
import { id } from "@/lib/tree/commands";
import { validate } from "@/lib/validate";

const userFields = z.strictObject({ isAdmin: z.boolean().optional(), disabled: z.boolean().optional() });

export async function openSignUp(open: boolean): Promise<Result<void>> {
  return asAdmin(() => setSignUp(appDb(), validate(z.boolean(), open)));
}

export async function openProviderSignUp(open: boolean): Promise<Result<void>> {
  return asAdmin(() => setProviderSignUp(appDb(), validate(z.boolean(), open)));
}

export async function makeLink(userId: string | null): Promise<Result<string>> {
  return asAdmin(() => createLink(appDb(), validate(id.nullable(), userId)));
}

export async function editUser(userId: string, fields: z.infer<typeof userFields>): Promise<Result<void>> {
  return asAdmin(() => updateUser(appDb(), validate(id, userId), validate(userFields, fields)));
}

export async function removeUser(userId: string): Promise<Result<void>> {
  return asAdmin(() => deleteUser(appDb(), validate(id, userId)));
}
