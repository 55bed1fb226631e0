import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="tomato"/></svg>';

/** A site on loopback for Tagtree to fetch. Each page is named for its path, and `/gone` is not there. */
export async function startSite() {
  const asked: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    asked.push(url);
    const page = `<title>The page ${url.slice(1)}</title><meta name="description" content="About ${url.slice(1)}">`;
    response
      .writeHead(url === "/gone" ? 404 : 200, { "content-type": "text/html" })
      .end(url === "/favicon.ico" ? ICON : page);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}`, asked, stop: () => server.close().closeAllConnections() };
}
