"use client";

import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, type Values } from "@/components/ui/form";
import { ErrorNote } from "@/components/ui/notices";
import { unwrap, type Result } from "@/lib/model/refusal";
import type { SignUpForm as Fields } from "@/lib/server/accounts/sign-up";
import { FETCHING_WORDS } from "./fetching";
import { NewPasswordField, signInFailure, signInWithPassword } from "./password";

async function enter(email: string, values: Values, next = "/"): Promise<void> {
  await signInWithPassword(email, values.text("password"));
  location.assign(next);
}

const EmailField = (): ReactNode => (
  <TextField
    label="Email"
    name="email"
    inputMode="email"
    autoCapitalize="off"
    autoComplete="username"
    required
    autoFocus
  />
);

interface SignInProps {
  next: string;
  /** The name of the OpenID Connect provider, if there is one. */
  provider: string | undefined;
  failure: string | undefined;
}

export const SignInForm = ({ next, provider, failure }: SignInProps): ReactNode => (
  <>
    <ErrorNote>{failure && signInFailure(failure)}</ErrorNote>
    <Form wide submit="Sign in" onSubmit={(values) => enter(values.text("email"), values, next)}>
      <EmailField />
      <TextField label="Password" name="password" type="password" autoComplete="current-password" required />
    </Form>
    {provider && (
      <Button className="-mt-2 h-9" onClick={() => void signIn("oidc", { callbackUrl: next })}>
        Sign in with {provider}
      </Button>
    )}
  </>
);

interface SignUpProps {
  first: boolean;
  needsCode: boolean;
  invitation: string | undefined;
  action: (fields: Fields) => Promise<Result<void>>;
}

export function SignUpForm({ first, needsCode, invitation, action }: SignUpProps): ReactNode {
  async function submit(values: Values): Promise<void> {
    const [email, password] = [values.text("email"), values.text("password")];
    unwrap(
      await action({
        email,
        password,
        invitation,
        setupCode: values.text("setupCode"),
        openSignUp: values.checked("openSignUp"),
        fetching: values.checked("fetching"),
      }),
    );
    await enter(email, values);
  }
  return (
    <Form wide submit="Create account" onSubmit={submit}>
      <EmailField />
      <NewPasswordField label="Password" />
      {first && needsCode && (
        <TextField
          label="Setup code"
          name="setupCode"
          required
          hint="Printed in the terminal where Tagtree was started."
        />
      )}
      {first && (
        <Checkbox
          label="Let anyone who can reach this server sign up"
          hint="Otherwise you invite people. You can change this later."
          name="openSignUp"
        />
      )}
      {first && <Checkbox {...FETCHING_WORDS} name="fetching" />}
    </Form>
  );
}

interface ResetProps {
  email: string;
  secret: string;
  action: (secret: string, password: string) => Promise<Result<void>>;
}

export function ResetForm({ email, secret, action }: ResetProps): ReactNode {
  async function submit(values: Values): Promise<void> {
    unwrap(await action(secret, values.text("password")));
    await enter(email, values);
  }
  return (
    <Form wide submit="Set password" onSubmit={submit}>
      <TextField label="Email" autoComplete="username" readOnly value={email} />
      <NewPasswordField autoFocus label="New password" />
    </Form>
  );
}
