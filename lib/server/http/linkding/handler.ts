import { z } from "zod";
import { Refusal, REFUSAL_STATUS } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { explain } from "@/lib/server/db/errors";
import { readBytes, readJson } from "@/lib/server/http/body";
import { authorOf, identifyByToken } from "@/lib/server/http/caller";
import { publicOrigin } from "@/lib/server/http/network";
import { jsonReply } from "@/lib/server/http/replies";
import { OPEN_ROUTES, ROUTES } from "./routes";

async function bodyOf(request: Request): Promise<unknown> {
  const [bytes, type] = [await readBytes(request, "json"), request.headers.get("content-type") ?? ""];
  if (!/^(multipart\/form-data|application\/x-www-form-urlencoded)/i.test(type)) return readJson(bytes);
  const form = await new Response(Buffer.from(bytes), { headers: { "content-type": type } })
    .formData()
    .catch(() => {
      throw new Refusal("invalid", "The form is malformed.");
    });
  const words = form
    .getAll("tag_names")
    .flatMap((value) => (typeof value === "string" ? value.split(",") : []));
  return { ...Object.fromEntries(form), ...(form.has("tag_names") && { tag_names: words }) };
}

async function serve(request: Request): Promise<Response> {
  const { method, headers } = request;
  const { pathname, search } = new URL(request.url);
  const url = new URL(`${pathname}/${search}`, publicOrigin(headers));
  const path = pathname.replace(/^\/linkding/, "");
  const open = OPEN_ROUTES[`${method} ${path}`];
  if (open) return open(url);

  const token = /^(?:Token|Bearer) +(.+)/i.exec(headers.get("authorization") ?? "")?.[1];
  if (!token) throw new Refusal("unauthorized", "Send an API token as `Authorization: Token TOKEN`.");
  const caller = await identifyByToken(token)();
  const route = ROUTES[`${method} ${path.replace(/\/\d+(?=\/|$)/, "/:number")}`];
  if (!route)
    throw new Refusal("not_found", `Tagtree does not serve ${method} ${quoted(path)} of linkding's API.`);
  if (method !== "GET" && caller.readOnly) throw new Refusal("forbidden", "This API token is read-only.");

  const reply = await route({
    author: await authorOf(caller),
    url,
    query: Object.fromEntries(url.searchParams),
    body: await bodyOf(request),
    number: /\d+/.exec(path)?.[0] ?? "",
  });
  return reply instanceof Response
    ? reply
    : reply === undefined
      ? new Response(null, { status: 204 })
      : jsonReply(reply);
}

/** Clients expect bad input as a 400, with a list of messages for each field. */
function errorReply(error: unknown): Response {
  if (error instanceof z.ZodError) {
    const { formErrors, fieldErrors } = z.flattenError(error);
    return jsonReply({ ...fieldErrors, ...(formErrors.length > 0 && { non_field_errors: formErrors }) }, 400);
  }
  const { code, message } = explain(error);
  const status = REFUSAL_STATUS[code];
  return [409, 413, 422].includes(status)
    ? jsonReply({ [code === "ambiguous" ? "tag_names" : "non_field_errors"]: [message] }, 400)
    : jsonReply({ detail: message }, status);
}

/** linkding's API, under /linkding. No cookie is ever read, so no other site can make a request count. */
export const linkdingHandler = (request: Request): Promise<Response> => serve(request).catch(errorReply);
