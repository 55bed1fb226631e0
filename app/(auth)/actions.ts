"use server";

import { z } from "zod";
import type { Result } from "@/lib/model/refusal";
import { validate } from "@/lib/model/validate";
import { resetPassword } from "@/lib/server/accounts/links";
import { limitGuesses } from "@/lib/server/accounts/sign-in";
import { signUp, signUpForm, type SignUpForm } from "@/lib/server/accounts/sign-up";
import { appDb } from "@/lib/server/db/connection";
import { asAnyone } from "@/lib/server/http/action";
import { addressOf, isLocal } from "@/lib/server/http/network";

export async function createAccount(form: SignUpForm): Promise<Result<void>> {
  return asAnyone((request) =>
    limitGuesses(appDb(), `sign-up from ${addressOf(request)}`, addressOf(request), () =>
      signUp(appDb(), validate(signUpForm, form), { needsCode: !isLocal(request) }),
    ),
  );
}

export async function redeemResetLink(secret: string, password: string): Promise<Result<void>> {
  return asAnyone(() => resetPassword(appDb(), validate(z.string(), secret), validate(z.string(), password)));
}
