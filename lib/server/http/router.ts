import { PAGE_USER_HEADER } from "@/lib/model/protocol";
import { Refusal } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { quoted } from "@/lib/model/words";
import { explain } from "@/lib/server/db/errors";
import { authorOf, checkAdmin, checkOrigin, identifyBySession, identifyByToken } from "./caller";
import type { Endpoint } from "./endpoint";
import { jsonReply, problemReply } from "./replies";

export function splitRoute({ route }: Endpoint): { method: string; path: string } {
  const [method = "", path = ""] = route.split(" ");
  return { method, path };
}

export const isIdParam = (name: string): boolean => /^id$|Id$/.test(name);

/** Whatever is not an id cannot name anything, so it gets the same answer as an unknown one. */
function checkedId(text: string): string {
  const parsed = id.safeParse(text);
  if (!parsed.success) throw new Refusal("not_found", `${quoted(text)} is not an id. Ids are UUIDs.`);
  return parsed.data;
}

function decodeParam([name, text]: [string, string]): [string, string] {
  if (isIdParam(name)) return [name, checkedId(text)];
  try {
    return [name, decodeURIComponent(text)];
  } catch {
    throw new Refusal("invalid", `The ${name} in the path is not percent-encoded UTF-8.`);
  }
}

/** A route handler that serves these endpoints under `prefix`. The first that fits a request takes it. */
export function router(
  prefix: string,
  endpoints: readonly Endpoint[],
  /** Whether a cookie counts only in a request that says whose page it is from. */
  { pagesOnly = false } = {},
): (request: Request) => Promise<Response> {
  const routes = endpoints.map((endpoint) => {
    const { method, path } = splitRoute(endpoint);
    return { endpoint, method, pattern: new RegExp(`^${prefix}${path.replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`) };
  });

  async function serve(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const pageUser =
      request.headers.get(PAGE_USER_HEADER) ?? searchParams.get("user") ?? (pagesOnly ? "" : null);
    const authorization = request.headers.get("authorization");
    // A proxy's own Basic credentials can ride along with a session.
    const identify =
      authorization && /^Bearer /i.test(authorization)
        ? identifyByToken(authorization)
        : await identifyBySession(pageUser);
    const caller = await identify();
    if (caller.via === "page") searchParams.delete("user");

    const atPath = routes.filter(({ pattern }) => pattern.test(pathname));
    const found = atPath.find(({ method }) => method === request.method);
    if (!found) {
      const hint =
        atPath.length > 0
          ? `It takes ${[...new Set(atPath.map(({ method }) => method))].join(", ")}`
          : "See /api/v1/openapi.json";
      throw new Refusal("not_found", `There is no route ${request.method} ${quoted(pathname)}. ${hint}.`);
    }

    const { endpoint, method, pattern } = found;
    if (method !== "GET" && !endpoint.onlyReads && caller.readOnly)
      throw new Refusal("forbidden", "This API token is read-only.");
    if (method !== "GET" && caller.via === "page") checkOrigin(request.headers);
    if (endpoint.adminOnly) checkAdmin(caller);
    const ontology = endpoint.drafts ? searchParams.get("ontology") : null;
    if (ontology !== null) searchParams.delete("ontology");
    const author = await authorOf(caller, ontology === null ? undefined : checkedId(ontology));
    const params = Object.fromEntries(Object.entries(pattern.exec(pathname)?.groups ?? {}).map(decodeParam));

    const reply = await endpoint.answer(
      { request, caller, identify, author, params },
      Object.fromEntries(searchParams),
    );
    if (reply instanceof Response) return reply;
    return reply === undefined ? new Response(null, { status: 204 }) : jsonReply(reply, endpoint.status);
  }

  return (request) => serve(request).catch((error: unknown) => problemReply(explain(error)));
}
