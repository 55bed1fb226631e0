import type { LookupAddress } from "node:dns";
import { once } from "node:events";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import { pipeline, type Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { present } from "@/lib/model/collections";
import { Refusal } from "@/lib/model/refusal";
import { isAllowedHost, isPublicAddress } from "./address-rules";

/** All that ties a download to the world. */
export interface Network {
  resolve: (hostname: string) => Promise<LookupAddress[]>;
  allowedHosts: readonly string[];
  /** Resolves when it is this host's turn, or throws. */
  takeTurn: (hostname: string) => Promise<void>;
  timeoutMs: number;
}

export interface Download {
  /** After redirects. */
  url: URL;
  status: number;
  type: string;
  /** Unpacked, and cut off past the limit. */
  body: Buffer;
}

const MOST_REDIRECTS = 5;
const UNPACKERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

const untilAborted = <T>(work: Promise<T>, signal: AbortSignal): Promise<T> =>
  Promise.race([work, once(signal, "abort").then(() => Promise.reject(signal.reason as Error))]);

/** The addresses that may be connected to. A literal one is checked too, since no lookup happens for it. */
async function checkedAddresses(url: URL, { resolve, allowedHosts }: Network): Promise<LookupAddress[]> {
  if (!["http:", "https:"].includes(url.protocol))
    throw new Refusal("forbidden", "Only http and https addresses are fetched.");
  const literal = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = isIP(literal)
    ? [{ address: literal, family: isIP(literal) }]
    : await resolve(url.hostname);
  if (
    addresses.length > 0 &&
    (isAllowedHost(url, allowedHosts) || addresses.every(({ address }) => isPublicAddress(address)))
  )
    return addresses;
  throw new Refusal("forbidden", "That is not a public address. An admin can allow its host.");
}

function get(url: URL, addresses: LookupAddress[], signal: AbortSignal): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const { address, family } = present(addresses[0]);
    const options: https.RequestOptions = {
      signal,
      agent: false,
      // A name and password in the address are not sent on.
      auth: null,
      headers: {
        "user-agent": "Mozilla/5.0 (compatible; Tagtree)",
        accept: "text/html,*/*;q=0.8",
        "accept-encoding": "gzip, br",
      },
      // The addresses that were checked, so that a second lookup cannot give another.
      lookup: (_, { all }, done) => (all ? done(null, addresses) : done(null, address, family)),
    };
    (url.protocol === "https:" ? https : http).get(url, options, resolve).on("error", reject);
  });
}

async function readBody(response: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const unpacker =
    UNPACKERS[response.headers["content-encoding"]?.toLowerCase().replace(/^x-/, "") ?? ""]?.();
  const body: Readable = unpacker ? pipeline(response, unpacker, () => {}) : response;
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of body as AsyncIterable<Buffer>) {
    pieces.push(piece);
    if ((size += piece.length) > mostBytes) break;
  }
  return Buffer.concat(pieces).subarray(0, mostBytes + 1);
}

/** One GET with no cookies, bounded in time, size and redirects. The body is read only if its type is wanted. */
export async function download(
  start: URL,
  network: Network,
  wanted: RegExp,
  mostBytes: number,
): Promise<Download> {
  let left = network.timeoutMs;
  for (let [url, redirects] = [start, 0]; redirects <= MOST_REDIRECTS; redirects++) {
    await network.takeTurn(url.hostname);
    const [began, signal] = [Date.now(), AbortSignal.timeout(Math.max(left, 1))];
    const response = await get(url, await untilAborted(checkedAddresses(url, network), signal), signal);
    try {
      const { statusCode: status = 0, headers } = response;
      const type = headers["content-type"] ?? "";
      if (status < 300 || status >= 400 || !headers.location)
        return {
          url,
          status,
          type,
          body: status < 300 && wanted.test(type) ? await readBody(response, mostBytes) : Buffer.alloc(0),
        };
      // Node gives a header's bytes as Latin-1.
      url = new URL(Buffer.from(headers.location, "latin1").toString(), url);
    } finally {
      response.destroy();
    }
    left -= Date.now() - began;
  }
  throw new Refusal("invalid", `That address redirects more than ${MOST_REDIRECTS} times.`);
}
