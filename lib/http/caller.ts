import { holderOfToken } from "@/lib/accounts/tokens";
import type { User } from "@/lib/accounts/users";
import type { Author } from "@/lib/changes/run-command";
import { appDb } from "@/lib/db/connection";
import { getOntology } from "@/lib/ontologies/catalog";
import { Refusal } from "@/lib/refusal";
import { sessionClaims, userOfClaims } from "./session";

export interface Caller {
  user: User;
  via: Author["via"];
  readOnly: boolean;
}

/** Finds out who is calling. It can be called again later, to see whether they still may. */
export type Identify = () => Promise<Caller>;

export async function identifyBySession(): Promise<Identify> {
  const claims = await sessionClaims();
  return async () => {
    const user = claims && (await userOfClaims(claims));
    if (user) return { user, via: "page", readOnly: false };
    throw new Refusal("unauthorized", "Sign in, or send an API token as `Authorization: Bearer TOKEN`.");
  };
}

export function identifyByToken(authorization: string): Identify {
  return async () => {
    const holder = await holderOfToken(appDb(), authorization.replace(/^Bearer +/i, ""));
    if (holder) return { ...holder, via: "script" };
    throw new Refusal(
      "unauthorized",
      "This API token is unknown, or was revoked, or its account is disabled.",
    );
  };
}

/** A browser sends its cookie wherever another site tells it to, so a write must come from our own pages. */
export function checkOrigin(headers: Headers): void {
  const origin = headers.get("origin") ?? "";
  if (URL.canParse(origin) && new URL(origin).host === headers.get("x-forwarded-host")) return;
  throw new Refusal(
    "forbidden",
    "This request did not come from Tagtree's own pages. Scripts need an API token.",
  );
}

export function checkAdmin({ user }: Caller): void {
  if (!user.isAdmin) throw new Refusal("forbidden", "Only an admin can do this.");
}

/** A tab can outlive its session. What it sends must not land in the tree of whoever signed in next. */
export function checkSameUser({ user }: Caller, userId: string): void {
  if (user.id !== userId)
    throw new Refusal("unauthorized", "Another account is signed in now. Sign in again.");
}

/** The caller at work on their own tree or, as an admin, on an ontology's draft. */
export async function authorOf(caller: Caller, ontologyId?: string): Promise<Author> {
  const db = appDb();
  if (ontologyId) checkAdmin(caller);
  const treeId = ontologyId ? (await getOntology(db, ontologyId, { drafts: true })).id : caller.user.treeId;
  return { db, treeId, actorId: caller.user.id, via: caller.via };
}
