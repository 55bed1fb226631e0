import { headers } from "next/headers";
import { parseUrl } from "@/lib/model/items/address";
import { PAGE_USER_HEADER } from "@/lib/model/protocol";
import { attempt, Refusal } from "@/lib/model/refusal";
import { userOfSession } from "@/lib/server/accounts/sessions";
import { holderOfToken } from "@/lib/server/accounts/tokens";
import type { User } from "@/lib/server/accounts/users";
import type { Author } from "@/lib/server/changes/run-command";
import { appDb, preparing } from "@/lib/server/db/connection";
import { getOntology } from "@/lib/server/ontologies/catalog";
import { currentSessionId } from "./cookies";

export interface Caller {
  user: User;
  via: Author["via"];
  readOnly: boolean;
  sessionId?: string;
}

/** Finds out who is calling. It can be called again later, to see whether they still may. */
export type Identify = () => Promise<Caller>;

/**
 * The one check of a cookie. A tab can outlive its session, and must not read or write the tree of whoever signs in
 * next. So a page names its user in each request, and `pageUser` is that name. Null is a request from no page.
 */
export async function identifyBySession(pageUser: string | null): Promise<Identify> {
  const sessionId = await currentSessionId();
  return async () => {
    const user = sessionId && (await userOfSession(preparing(appDb()), sessionId));
    if (!user)
      throw new Refusal("unauthorized", "Sign in, or send an API token as `Authorization: Bearer TOKEN`.");
    if (pageUser !== null && pageUser !== user.id) {
      throw new Refusal(
        "unauthorized",
        "Another account is signed in now, and this tab is not its. Reload it, or sign in again.",
        {
          otherAccount: true,
        },
      );
    }
    return { user, via: "page", readOnly: false, sessionId };
  };
}

/** Who is signed in, for a page or the sign-in routes. A refusal says why nobody is. */
export const signedIn = async (): Promise<Caller | Refusal> =>
  attempt(await identifyBySession((await headers()).get(PAGE_USER_HEADER)));

export function identifyByToken(authorization: string): Identify {
  return async () => {
    const holder = await holderOfToken(preparing(appDb()), authorization.replace(/^Bearer +/i, ""));
    if (holder) return { ...holder, via: "script" };
    throw new Refusal(
      "unauthorized",
      "This API token is unknown, or was revoked, or its account is disabled.",
    );
  };
}

/** A browser sends its cookie wherever another site tells it to, so a write must come from our own pages. */
export function checkOrigin(headers: Headers): void {
  const origin = parseUrl(headers.get("origin") ?? "");
  if (origin && origin.host === headers.get("x-forwarded-host")) return;
  throw new Refusal(
    "forbidden",
    "This request did not come from Tagtree's own pages. Scripts need an API token.",
  );
}

export function checkAdmin({ user }: Caller): void {
  if (!user.isAdmin) throw new Refusal("forbidden", "Only an admin can do this.");
}

/** The caller at work on their own tree or, as an admin, on an ontology's draft. */
export async function authorOf(caller: Caller, ontologyId?: string): Promise<Author> {
  const db = appDb();
  if (ontologyId) checkAdmin(caller);
  const treeId = ontologyId ? (await getOntology(db, ontologyId, { drafts: true })).id : caller.user.treeId;
  return { db, treeId, actorId: caller.user.id, via: caller.via };
}
