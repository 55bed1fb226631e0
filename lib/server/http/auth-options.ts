import type { NextAuthOptions } from "next-auth";
import { encode } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import { headers } from "next/headers";
import { present } from "@/lib/model/collections";
import { Refusal } from "@/lib/model/refusal";
import { linkIdentity, userOfIdentity, type Identity } from "@/lib/server/accounts/identities";
import { endSession, SESSION_DAYS, startSession } from "@/lib/server/accounts/sessions";
import { checkPassword } from "@/lib/server/accounts/sign-in";
import type { User } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { log } from "@/lib/server/log";
import { signedIn } from "./caller";
import { cookieOptions, currentSessionId, readCookie, sessionIdIn } from "./cookies";
import { addressOf } from "./network";
import { causeOf, isVerified, oidcProvider, type Claims } from "./oidc";

const LINKING = "link an identity";

/** Shows that a session's user has just asked to link an identity. It travels in the address to come back to. */
export const linkTicket = (sessionId: string | undefined): Promise<string> =>
  encode({
    token: { sessionId },
    salt: LINKING,
    secret: present(process.env.NEXTAUTH_SECRET),
    maxAge: 15 * 60,
  });

/** The cookie is about to be replaced, so the session that it named ends. */
async function signInAs(user: User): Promise<string> {
  const [request, replaced] = [await headers(), await currentSessionId()];
  if (replaced) await endSession(appDb(), replaced);
  return startSession(appDb(), user, {
    userAgent: request.get("user-agent") ?? "",
    address: addressOf(request),
  });
}

// What next-auth calls the user's id is the id of their new session.
const password = Credentials({
  credentials: { email: {}, password: {} },
  async authorize(given) {
    try {
      const address = addressOf(await headers());
      return {
        id: await signInAs(
          await checkPassword(appDb(), String(given?.email), String(given?.password), address),
        ),
      };
    } catch (error) {
      throw new Error(explain(error).code, { cause: error });
    }
  },
});

async function link(ticket: string, identity: Identity): Promise<void> {
  const caller = await signedIn();
  if (caller instanceof Refusal || caller.sessionId !== (await sessionIdIn(ticket, LINKING)))
    throw new Refusal("stale", "The request to link has expired.");
  await linkIdentity(appDb(), caller.user.id, identity);
}

export function authOptions(): NextAuthOptions {
  const oidc = oidcProvider();
  return {
    providers: oidc ? [password, oidc] : [password],
    session: { strategy: "jwt", maxAge: SESSION_DAYS * 86_400 },
    cookies: cookieOptions(),
    pages: { signIn: "/sign-in", error: "/sign-in" },
    // Its own logger would print tokens and profiles.
    logger: {
      error(code, details) {
        const error = details instanceof Error ? details : details?.error;
        log("warn", "auth", { code, cause: code.includes("OAUTH") ? causeOf(error) : undefined });
      },
      warn: () => {},
      debug: () => {},
    },
    callbacks: {
      /** An address in return is where the browser goes instead of being signed in. */
      async signIn({ user, profile }) {
        if (!oidc || !profile) return true;
        const claims = profile as Claims;
        const identity = {
          issuers: [claims.iss, oidc.issuer] as const,
          subject: claims.sub,
          email: claims.email ?? "",
          emailVerified: isVerified(claims),
        };
        const [, ticket] = /\/settings\?link=([\w.-]+)$/.exec((await readCookie("callbackUrl")) ?? "") ?? [];
        try {
          if (ticket) await link(ticket, identity);
          else user.id = await signInAs(await userOfIdentity(appDb(), identity));
          return ticket ? "/settings" : true;
        } catch (error) {
          return `${ticket ? "/settings" : "/sign-in"}?error=${explain(error).code}`;
        }
      },
      jwt: ({ token, user }) => (user ? { sessionId: user.id } : token),
      session: ({ session }) => ({ expires: session.expires }),
    },
    events: {
      signOut: async ({ token }) =>
        void (typeof token.sessionId === "string" && (await endSession(appDb(), token.sessionId))),
    },
  };
}
