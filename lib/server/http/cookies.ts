import { LRUCache } from "lru-cache";
import type { CookieOption, CookiesOptions } from "next-auth";
import { decode } from "next-auth/jwt";
import { cookies } from "next/headers";
import { present } from "@/lib/model/collections";

/** Browsers share cookies among all the ports of a host, so each instance has names of its own. */
export function cookieOptions(): CookiesOptions {
  const secure = process.env.NEXTAUTH_URL?.startsWith("https:") ?? false;
  const cookie = (name: string, more?: { maxAge: number }): CookieOption => ({
    name: `${secure ? "__Host-" : ""}tagtree-${process.env.TAGTREE_INSTANCE}.${name}`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure, ...more },
  });
  const whileAtProvider = { maxAge: 15 * 60 };
  return {
    sessionToken: cookie("session-token"),
    callbackUrl: cookie("callback-url"),
    csrfToken: cookie("csrf-token"),
    pkceCodeVerifier: cookie("pkce", whileAtProvider),
    state: cookie("state", whileAtProvider),
    nonce: cookie("nonce", whileAtProvider),
  };
}

export const readCookie = async (which: keyof CookiesOptions): Promise<string | undefined> =>
  (await cookies()).get(cookieOptions()[which].name)?.value;

/** The session that a token names, unless it is forged or has expired. `salt` keeps tokens for other uses apart. */
export async function sessionIdIn(token: string | undefined, salt?: string): Promise<string | undefined> {
  const claims = await decode({ token, salt, secret: present(process.env.NEXTAUTH_SECRET) }).catch(
    () => null,
  );
  return typeof claims?.sessionId === "string" ? claims.sessionId : undefined;
}

/** Saves decrypting a cookie at each request. Whether its session still stands, and its age, are read afresh. */
const sessionIds = new LRUCache<string, string>({ max: 1000 });

export async function currentSessionId(): Promise<string | undefined> {
  const token = await readCookie("sessionToken");
  if (!token) return undefined;
  const id = sessionIds.get(token) ?? (await sessionIdIn(token));
  if (id) sessionIds.set(token, id);
  return id;
}
