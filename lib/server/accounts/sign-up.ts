import { randomBytes } from "node:crypto";
import { z } from "zod";
import { Refusal } from "@/lib/model/refusal";
import type { Db } from "@/lib/server/db/connection";
import { ensureSetting, readSetting, writeSetting } from "@/lib/server/db/settings";
import { setFetching } from "@/lib/server/pages/network";
import { spendInvitation } from "./links";
import { digest, hashPassword } from "./secrets";
import { changingAccounts, createUser, hasUsers } from "./users";

export const signUpForm = z.strictObject({
  email: z.string(),
  password: z.string(),
  /** For the first account. */
  setupCode: z.string().optional(),
  openSignUp: z.boolean().optional(),
  fetching: z.boolean().optional(),
  invitation: z.string().optional(),
});
export type SignUpForm = z.infer<typeof signUpForm>;

export async function signUpState(db: Db): Promise<"first" | "open" | "closed"> {
  if (!(await hasUsers(db))) return "first";
  return (await readSetting(db, "signUp")) === "open" ? "open" : "closed";
}

export const setSignUp = (db: Db, open: boolean): Promise<void> =>
  writeSetting(db, "signUp", open ? "open" : "closed");

/** Whether the sign-in provider's users get an account while sign-up is closed. */
export const admitsProviderUsers = async (db: Db): Promise<boolean> =>
  (await readSetting(db, "providerSignUp")) === "open";

export const setProviderSignUp = (db: Db, open: boolean): Promise<void> =>
  writeSetting(db, "providerSignUp", open ? "open" : "closed");

export const setupCode = (db: Db): Promise<string> =>
  ensureSetting(
    db,
    "setupCode",
    randomBytes(8)
      .toString("hex")
      .replace(/.{4}(?=.)/g, "$&-"),
  );

export const signUpClosed = (): Refusal =>
  new Refusal("forbidden", "Sign-up is closed. Ask an admin for an invitation.");

/** A server that strangers can reach asks for the code, so that none of them becomes its admin. */
export async function signUp(db: Db, form: SignUpForm, { needsCode }: { needsCode: boolean }): Promise<void> {
  const passwordHash = await hashPassword(form.password);
  await changingAccounts(db, async (tx) => {
    const state = await signUpState(tx);
    if (state === "first") {
      if (needsCode && digest(form.setupCode?.trim().toLowerCase() ?? "") !== digest(await setupCode(tx))) {
        throw new Refusal(
          "forbidden",
          "The setup code is wrong. It is printed in the terminal where Tagtree started.",
        );
      }
      await setSignUp(tx, form.openSignUp === true);
      await setFetching(tx, { on: form.fetching === true });
    } else if (form.invitation) await spendInvitation(tx, form.invitation);
    else if (state === "closed") throw signUpClosed();
    await createUser(tx, { email: form.email, passwordHash });
  });
}
