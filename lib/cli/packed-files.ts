import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import Negotiator from "negotiator";
import { packageRoot } from "@/lib/server/db/package-root";

const TYPES: Record<string, string> = { ".js": "text/javascript", ".css": "text/css" };

/** Answers a request, and says so, or leaves it to the app. */
export type Responder = (request: IncomingMessage, response: ServerResponse) => boolean;

/** Serves the scripts and styles as the build packed them, which is a tenth smaller than there is time for in a request. */
export function packedFiles(): Responder {
  const folder = path.join(packageRoot, ".next/static");
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".br"))
      .map((file) => [
        encodeURI(`/_next/static/${file.slice(0, -3).replaceAll(path.sep, "/")}`),
        readFileSync(path.join(folder, file)),
      ]),
  );
  return (request, response) => {
    const { url = "", method } = request;
    const body = files.get(url);
    if (!body || method !== "GET" || !new Negotiator(request).encoding(["br"])) return false;
    response.writeHead(200, {
      "content-type": `${TYPES[path.extname(url)]}; charset=utf-8`,
      "content-encoding": "br",
      "content-length": body.length,
      "cache-control": "public, max-age=31536000, immutable",
      vary: "accept-encoding",
    });
    response.end(body);
    return true;
  };
}
