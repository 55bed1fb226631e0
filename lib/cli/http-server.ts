import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { constants } from "node:zlib";
import compression from "compression";
import { ADDRESS_HEADER, isLoopback, LOCAL_HEADER } from "@/lib/server/http/network";

interface Setting {
  host: string;
  dev?: boolean;
}

const policy = (nonce: string, dev: boolean): string =>
  [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${dev ? " 'unsafe-eval'" : ""}`,
    // Rows and popups are positioned with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");

/** Says where a request came from, in headers that the app can trust, and protects its response. */
export function prepareRequest(
  { headers, socket }: IncomingMessage,
  response: ServerResponse,
  { host, dev = false }: Setting,
): void {
  const publicUrl = process.env.NEXTAUTH_URL ? new URL(process.env.NEXTAUTH_URL) : undefined;
  const forwardedFor = headers["x-forwarded-for"]?.toString().split(",").at(-1)?.trim();
  const local = isLoopback(host) && isLoopback(headers.host ?? "") && !publicUrl && !forwardedFor;
  headers[LOCAL_HEADER] = local ? "yes" : "no";
  headers[ADDRESS_HEADER] = (process.env.TAGTREE_TRUST_PROXY === "1" && forwardedFor) || socket.remoteAddress;
  headers["x-forwarded-host"] = publicUrl?.host ?? headers.host;
  headers["x-forwarded-proto"] = publicUrl?.protocol.slice(0, -1) ?? "http";

  // Next takes the nonce for its own scripts from the request's policy.
  headers["content-security-policy"] = policy(randomBytes(16).toString("base64"), dev);
  response.setHeader("content-security-policy", headers["content-security-policy"]);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "same-origin");
  if (publicUrl?.protocol === "https:") response.setHeader("strict-transport-security", "max-age=31536000");
}

/** Next would redirect a path that ends in a slash, and linkding's clients do not follow that with their token. */
export function withoutSpareSlashes(url: string): string {
  return url.replace(/^\/linkding\/[^?]*/, (path) => path.replace(/\/+/g, "/").replace(/\/$/, ""));
}

const typeOf = (response: ServerResponse): string => String(response.getHeader("content-type"));

export const isLiveStream = (response: ServerResponse): boolean => typeOf(response) === "text/event-stream";

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Each piece of a packed reply is a trip to another thread. */
const PIECE_BYTES = 128 * 1024;

/** Streams opt out with `no-transform`. The middleware is typed for Express, but uses only Node's own objects. */
const compressing = (quality: number): Middleware =>
  compression({
    level: quality,
    chunkSize: PIECE_BYTES,
    brotli: { chunkSize: PIECE_BYTES, params: { [constants.BROTLI_PARAM_QUALITY]: quality } },
    filter: (_, response) => /text|json|javascript|svg/.test(typeOf(response)),
  }) as unknown as Middleware;

// Brotli's default of 4 packs no better than gzip. For the API's JSON, 2 is nearly as small in under half the time.
const [forPages, forApi] = [compressing(5), compressing(2)];

export const compress: Middleware = (request, response, next) => {
  // An action's reply is a few hundred bytes, but comes in pieces, so the middleware cannot tell that it is small.
  if (request.headers["next-action"]) return next();
  (request.url?.startsWith("/api/v1/") ? forApi : forPages)(request, response, next);
};
