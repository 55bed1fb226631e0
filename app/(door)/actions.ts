"use server";

import { z } from "zod";
import { resetPassword } from "@/lib/accounts/links";
import { limitGuesses } from "@/lib/accounts/sign-in";
import { signUp, type SignUpForm, signUpForm } from "@/lib/accounts/sign-up";
import { appDb } from "@/lib/db/connection";
import { asAnyone } from "@/lib/http/action";
import { addressOf, isLocal } from "@/lib/http/network";
import type { Result } from "@/lib/refusal";
import { validate } from "@/lib/validate";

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
