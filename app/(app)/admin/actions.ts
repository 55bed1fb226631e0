"use server";

import { z } from "zod";
import type { Result } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { validate } from "@/lib/model/validate";
import { createLink } from "@/lib/server/accounts/links";
import { setProviderSignUp, setSignUp } from "@/lib/server/accounts/sign-up";
import { deleteUser, updateUser } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { asAdmin } from "@/lib/server/http/action";
import { setFetching } from "@/lib/server/pages/network";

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

const fetchingFields = z.strictObject({
  on: z.boolean().optional(),
  allowedHosts: z.string().max(10_000).optional(),
});

export async function editFetching(fields: z.infer<typeof fetchingFields>): Promise<Result<void>> {
  return asAdmin(() => setFetching(appDb(), validate(fetchingFields, fields)));
}
