import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";

const REASONS: Record<string, string> = {
  unauthorized: "The email or the password is wrong.",
  rate_limited: "Too many failed attempts. Wait 15 minutes, then try again.",
  forbidden: "This account is disabled, or has not been made yet. Ask an admin.",
  name_taken:
    "An account has this email, and your provider has not verified that it is yours. Sign in with its password, and link the two in Settings.",
  OAuthSignin: "The sign-in provider cannot be reached. An admin finds the cause in the server's log.",
  OAuthCallback:
    "The sign-in provider's answer was not accepted. An admin finds the cause in the server's log.",
  invalid: "Your provider gave no usable email address.",
  busy: "The database is not answering. Try again in a moment.",
};

/** next-auth passes on a code and nothing else. */
export const signInFailure = (code: string): string =>
  (Object.hasOwn(REASONS, code) && REASONS[code]) || "Signing in did not work. Try again.";

export async function signInWithPassword(email: string, password: string): Promise<void> {
  const result = await signIn("credentials", { email, password, redirect: false, callbackUrl: "/" });
  if (!result?.ok || result.error) throw new Refusal("unauthorized", signInFailure(result?.error ?? ""));
}

export const NewPasswordField = (props: { label: string; autoFocus?: boolean }): ReactNode => (
  <TextField
    {...props}
    name="password"
    type="password"
    autoComplete="new-password"
    required
    minLength={LIMITS.passwordLeast}
    hint={`At least ${LIMITS.passwordLeast} characters.`}
  />
);

export const CurrentPassword = (): ReactNode => (
  <TextField
    label="Current password"
    name="current"
    type="password"
    autoComplete="current-password"
    required
  />
);
