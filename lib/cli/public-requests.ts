import { IncomingMessage, ServerResponse } from "node:http";
import ipaddr from "ipaddr.js";
import { LRUCache } from "lru-cache";
import Negotiator from "negotiator";
import { counted } from "@/lib/model/words";
import { ADDRESS_HEADER } from "@/lib/server/http/network";
// What has to happen to a request for a public ontology before Next sees it, since a page cannot choose its status or type.

const PAGE = /^\/v\/([a-z\d-]+)(?:\/(\d+))?(?:\/tags\/([\da-f-]{36}))?\/?$/;

/** An address has this many points, and gets them back at this rate. A page costs one, and a download more. */
const ALLOWANCE = { most: 600, perSecond: 20, download: 20, batch: 2 };

const spent = new LRUCache<string, number>({ max: 50_000 });

/** An IPv6 host has a whole /64 to itself. */
function clientOf(address: string): string {
  const ip = ipaddr.isValid(address) ? ipaddr.process(address) : undefined;
  return ip?.kind() === "ipv6" ? ip.toByteArray().slice(0, 8).join() : (ip?.toString() ?? address);
}

/** How many seconds the client must wait, which is none if it could pay. */
export function charge(address: string, cost: number, now = performance.now() / 1000): number {
  const client = clientOf(address);
  const paidUntil = Math.max(spent.get(client) ?? now, now) + cost / ALLOWANCE.perSecond;
  const wait = paidUntil - now - ALLOWANCE.most / ALLOWANCE.perSecond;
  if (wait <= 0) spent.set(client, paidUntil);
  return Math.max(Math.ceil(wait), 0);
}

/** Returns false where it has answered the request itself. */
export function admitPublicRequest(request: IncomingMessage, response: ServerResponse): boolean {
  if (!request.url?.startsWith("/v/")) return true;
  const [, slug, version, tag] = PAGE.exec(request.url.replace(/\?.*/, "")) ?? [];
  if (slug && new Negotiator(request).mediaType(["text/html", "text/turtle"]) === "text/turtle") {
    const query = Object.entries({ inline: "", version, tag }).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    );
    request.url = `/v/${slug}/download?${new URLSearchParams(query)}`;
  }
  const isPage = PAGE.test(request.url.replace(/\?.*/, ""));
  const cost = isPage
    ? 1
    : request.url.split("/")[3]?.startsWith("reconcile")
      ? ALLOWANCE.batch
      : ALLOWANCE.download;
  const wait = charge(String(request.headers[ADDRESS_HEADER]), cost);
  if (wait === 0) return true;
  response.writeHead(429, {
    "retry-after": String(wait),
    "content-type": "text/plain",
    "access-control-allow-origin": "*",
  });
  response.end(`Too many requests from your address. Try again in ${counted(wait, "second")}.`);
  return false;
}
