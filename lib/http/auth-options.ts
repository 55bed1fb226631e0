import type { NextAuthOptions, Profile, User as SignedIn } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { userOfIdentity } from "@/lib/accounts/identities";
import { checkPassword } from "@/lib/accounts/sign-in";
import type { User } from "@/lib/accounts/users";
import { appDb } from "@/lib/db/connection";
import { explain } from "@/lib/db/errors";
import { log } from "@/lib/log";
import { ADDRESS_HEADER } from "./network";

/** A session is good for as long as its version is the account's. */
export interface SessionClaims {
  id: string;
  sessionVersion: number;
}

declare module "next-auth" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges into next-auth's own type
  interface User extends Partial<SessionClaims> {}
  interface Session {
    claims?: SessionClaims;
  }
  interface Profile {
    email_verified?: unknown;
  }
}

const claimsOf = ({ id, sessionVersion }: User): SignedIn => ({ id, sessionVersion });

const password = Credentials({
  credentials: { email: {}, password: {} },
  async authorize(given, { headers }) {
    try {
      const address = String(headers?.[ADDRESS_HEADER]);
      return claimsOf(await checkPassword(appDb(), String(given?.email), String(given?.password), address));
    } catch (error) {
      throw new Error(explain(error).code, { cause: error });
    }
  },
});

export function oidcProvider(): (OAuthConfig<Profile> & { issuer: string }) | undefined {
  const { OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET, OIDC_NAME = "single sign-on" } = process.env;
  if (!OIDC_ISSUER) return undefined;
  return {
    id: "oidc",
    type: "oauth",
    name: OIDC_NAME,
    issuer: OIDC_ISSUER,
    wellKnown: `${OIDC_ISSUER.replace(/\/$/, "")}/.well-known/openid-configuration`,
    clientId: OIDC_CLIENT_ID,
    clientSecret: OIDC_CLIENT_SECRET,
    authorization: { params: { scope: "openid email" } },
    idToken: true,
    checks: ["pkce", "state", "nonce"],
    // Some providers put the email in the ID token, and others only behind their userinfo endpoint.
    userinfo: {
      async request({ client, tokens }) {
        const claims = (tokens as unknown as { claims(): Profile }).claims();
        return claims.email ? claims : client.userinfo(tokens as Parameters<typeof client.userinfo>[0]);
      },
    },
    profile: ({ sub = "" }) => ({ id: sub }),
  };
}

export function authOptions(): NextAuthOptions {
  const oidc = oidcProvider();
  return {
    providers: oidc ? [password, oidc] : [password],
    session: { strategy: "jwt" },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    // Its own logger would print tokens and profiles.
    logger: { error: (code) => log("warn", "auth", { code }), warn: () => {}, debug: () => {} },
    callbacks: {
      async signIn({ user, profile }) {
        if (!oidc || !profile) return true;
        const { email = "", email_verified } = profile;
        const identity = {
          issuer: oidc.issuer,
          subject: user.id,
          email,
          emailVerified: email_verified === true,
        };
        try {
          Object.assign(user, claimsOf(await userOfIdentity(appDb(), identity)));
          return true;
        } catch (error) {
          return `/sign-in?error=${explain(error).code}`;
        }
      },
      jwt: ({ token, user }) =>
        user ? { claims: { id: user.id, sessionVersion: user.sessionVersion } } : token,
      session: ({ session, token }) => ({ expires: session.expires, claims: token.claims as SessionClaims }),
    },
  };
}
