import { z } from "zod";
import { Refusal } from "@/lib/model/refusal";
import { validate } from "@/lib/model/validate";
import { runCommand, ticketFor, type Author, type Ticket } from "@/lib/server/changes/run-command";
import type { Write } from "@/lib/server/changes/write";
import { inSnapshot, type Scope } from "@/lib/server/db/connection";
import { readBytes, readJson } from "./body";
import type { Caller, Identify } from "./caller";

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

type ParamsOf<Route extends string> = Route extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamsOf<Rest>
  : Route extends `${string}:${infer Name}`
    ? Name
    : never;

/** All that is said of an endpoint. Validation, access checks and the OpenAPI document follow from it. */
export interface Spec<Route extends string = string, Query = unknown, Body = unknown, Reply = unknown> {
  route: `${Method} /${string}` & Route;
  summary: string;
  adminOnly?: true;
  /** A POST that changes nothing, so a read-only token may make it. */
  onlyReads?: true;
  /** Whether `?ontology=ID` points it at a draft. */
  drafts?: true;
  query?: z.ZodType<Query> & Pick<z.ZodObject, "shape">;
  body?: z.ZodType<Body> | "file";
  /** With none, a 204. */
  reply?: z.ZodType<Reply> | "file";
  status?: 201;
}

/** A request that has found its endpoint, from a caller who may use it. */
export interface Call<Names extends string = string> {
  request: Request;
  caller: Caller;
  identify: Identify;
  author: Author;
  params: Record<Names, string>;
}

export interface Endpoint extends Spec {
  answer(call: Call, query: Record<string, string>): Promise<unknown>;
}

export interface Input<Route extends string, Query, Body> extends Call<ParamsOf<Route>> {
  query: Query;
  body: Body;
  bytes: Uint8Array;
  ticket: Ticket | null;
}

function ticketOf(request: Request, bytes: Uint8Array): Ticket | null {
  const key = request.headers.get("idempotency-key");
  if (!key) return null;
  if (key.length > 255) throw new Refusal("invalid", "An Idempotency-Key can have 255 characters.");
  const { pathname, search } = new URL(request.url);
  return ticketFor(`key:${key}`, `${request.method} ${pathname}${search}\n`, bytes);
}

type Handler<On, Route extends string, Query, Body, Reply> = (
  on: On,
  input: Input<Route, Query, Body>,
) => Promise<NoInfer<Reply> | Response>;

/** An endpoint that looks after its own transactions. */
export const endpoint = <Route extends string, Query, Body, Reply>(
  spec: Spec<Route, Query, Body, Reply>,
  handle: Handler<Author, Route, Query, Body, Reply>,
): Endpoint => ({
  ...spec,
  async answer(call, given) {
    const query = validate<unknown>(spec.query ?? z.strictObject({}), given) as Query;
    const bytes = await readBytes(call.request, spec.body === "file" ? "file" : "json");
    const body = (
      spec.body && spec.body !== "file" ? validate(spec.body, readJson(bytes)) : undefined
    ) as Body;
    return handle(call.author, { ...call, query, body, bytes, ticket: ticketOf(call.request, bytes) });
  },
});

/** An endpoint whose reads all see one snapshot. */
export const reading = <Route extends string, Query, Reply>(
  spec: Spec<Route, Query, unknown, Reply>,
  handle: Handler<Scope, Route, Query, unknown, Reply>,
): Endpoint => endpoint(spec, (author, input) => inSnapshot(author, (scope) => handle(scope, input)));

/** An endpoint that is one command. Its reply is read inside it, so a retry gets the very same one. */
export const writing = <Route extends string, Query, Body, Reply>(
  spec: Spec<Route, Query, Body, Reply>,
  handle: Handler<Write, Route, Query, Body, Reply>,
): Endpoint =>
  endpoint(spec, (author, input) => runCommand(author, input.ticket, (write) => handle(write, input)));

/** Query parameters arrive as text. */
export const flag = z.stringbool({ truthy: ["true", "1"], falsy: ["false", "0"] }).optional();
export const whole = (least: number, most = 2 ** 31 - 1): z.ZodOptional<z.ZodCoercedNumber> =>
  z.coerce.number().int().min(least).max(most).optional();

/** An endpoint that is one command, and answers with the revision that it has made. */
export const revising = <Route extends string, Query, Body>(
  spec: Omit<Spec<Route, Query, Body>, "reply">,
  handle: Handler<Write, Route, Query, Body, void>,
): Endpoint =>
  writing({ ...spec, reply: z.object({ revision: z.int() }) }, async (write, input) => {
    await handle(write, input);
    return { revision: write.state.revision };
  });

/** The number of a version or a revision, from a path. */
export function ordinal(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Refusal("not_found", "Versions and revisions are numbered from 1.");
}
