import { eq } from "drizzle-orm";
import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import type { Ontology } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { whereOf, type Where } from "@/lib/model/where";
import type { User } from "@/lib/server/accounts/users";
import { appDb } from "@/lib/server/db/connection";
import { ontologies } from "@/lib/server/db/schema";
import { listOntologies, type Visibility } from "@/lib/server/ontologies/catalog";
import { signedIn } from "./caller";

// What pages need before they render.

export interface WithQuery {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** A parameter that is given twice counts as not given. */
export async function queryOf({ searchParams }: WithQuery): Promise<Record<string, string>> {
  return Object.fromEntries(
    Object.entries(await searchParams).flatMap(([name, value]) =>
      typeof value === "string" ? [[name, value]] : [],
    ),
  );
}

/** The page's user, who is sent to sign in and then back here if need be. */
export async function pageUser(path: string, props?: WithQuery): Promise<User> {
  const caller = await signedIn();
  if (!(caller instanceof Refusal)) return caller.user;
  const query = new URLSearchParams(props && (await queryOf(props))).toString();
  const next = query ? `${path}?${query}` : path;
  redirect(next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
}

export async function pageAdmin(path: string): Promise<User> {
  const user = await pageUser(path);
  return user.isAdmin ? user : notFound();
}

export async function pageOntology(text: string, visibility: Visibility): Promise<Ontology> {
  const [ontology] = id.safeParse(text).success
    ? await listOntologies(appDb(), visibility, eq(ontologies.id, text))
    : [];
  return ontology ?? notFound();
}

export const pageWhere = async (props: WithQuery): Promise<Where> =>
  whereOf(new URLSearchParams(await queryOf(props)));

/** What an inline script needs, for the policy of this response to let it run. */
export const scriptNonce = async (): Promise<string | undefined> =>
  /'nonce-([^']+)'/.exec((await headers()).get("content-security-policy") ?? "")?.[1];
