import { ForeignReply, PAGE_USER_HEADER } from "@/lib/model/protocol";
import { Refusal, type Problem } from "@/lib/model/refusal";

export type Params = Record<string, string | number | boolean | null | undefined>;

export function withParams(path: string, params: Params = {}): string {
  const given = Object.entries(params).flatMap(([name, value]) =>
    value == null ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

let pageUser: string | undefined;

/** For a request that can carry no header: a download, or a live stream. */
export const asPageUser = (path: string, params: Params): string =>
  withParams(path, { ...params, user: pageUser });

/**
 * Makes every later `fetch` of this page say whose page it is. It wraps the global one because Next's router and
 * server actions use that, and take no headers.
 */
export function actAs(userId: string): void {
  if (pageUser) return;
  pageUser = userId;
  const send = window.fetch.bind(window);
  window.fetch = async (input, init) => {
    const headers = new Headers(init?.headers ?? (input instanceof Request ? input.headers : undefined));
    headers.set(PAGE_USER_HEADER, userId);
    const response = await send(input, { ...init, headers });
    // Next would throw too, but keeps the status to itself.
    const isNexts =
      response.headers.get("content-type")?.startsWith("text/x-component") ||
      response.headers.has("x-nextjs-action-not-found");
    if (headers.has("next-action") && !isNexts) throw new ForeignReply(response.status);
    return response;
  };
}

/** What a reply that is no success stands for. */
export function failureOf(status: number, contentType: string | null, body: string): Error {
  if (contentType !== "application/problem+json") return new ForeignReply(status);
  const problem = JSON.parse(body) as Problem;
  // The server's own words are for scripts.
  if (problem.code === "unauthorized" && !problem.otherAccount)
    problem.detail = "You are signed out. Sign in again to go on.";
  return Refusal.from(problem);
}

/** The reply's JSON. A problem is thrown as a refusal; any other failure means that the server was not reached. */
export async function request<T>(url: string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as T;
  throw failureOf(response.status, response.headers.get("content-type"), await response.text());
}

export const readPage = <T>(path: string, params?: Params, signal?: AbortSignal): Promise<T> =>
  request(withParams(`/api/page${path}`, params), { signal });

export const callApi = <T>(method: string, path: string, body?: object, signal?: AbortSignal): Promise<T> =>
  request(`/api/v1${path}`, { method, signal, body: body && JSON.stringify(body) });

/** Whether the same request may well work later. */
export const isPassing = (error: unknown): boolean => !(error instanceof Refusal) || error.code === "busy";
