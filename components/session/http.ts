import { type Problem, Refusal } from "@/lib/refusal";

export type Params = Record<string, string | number | boolean | null | undefined>;

export function withParams(path: string, params: Params = {}): string {
  const given = Object.entries(params).flatMap(([name, value]) =>
    value == null ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** The reply's JSON. A problem is thrown as a refusal; any other failure means that the server was not reached. */
export async function request<T>(url: string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as T;
  // The server's own words are for scripts.
  if (response.status === 401)
    throw new Refusal("unauthorized", "You are signed out. Sign in again to go on.");
  if (response.headers.get("content-type") === "application/problem+json")
    throw Refusal.from((await response.json()) as Problem);
  throw new Error(`HTTP ${response.status}`);
}

export const readPage = <T>(path: string, params?: Params, signal?: AbortSignal): Promise<T> =>
  request(withParams(`/api/page${path}`, params), { signal });

export const callApi = <T>(method: string, path: string, body?: object): Promise<T> =>
  request(`/api/v1${path}`, { method, body: body && JSON.stringify(body) });

/** Whether the same request may well work later. */
export const isPassing = (error: unknown): boolean => !(error instanceof Refusal) || error.code === "busy";
