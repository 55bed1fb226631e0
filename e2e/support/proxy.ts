import { once } from "node:events";
import { createServer, request, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Server } from "./server";

/** A proxy on loopback. `route` gives the server to pass a request on to, or answers it and gives nothing. */
export async function startProxy(
  route: (incoming: IncomingMessage, outgoing: ServerResponse) => Server | undefined,
) {
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const server = route(incoming, outgoing);
    if (!server) return;
    const onward = request(server.url + incoming.url, { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode!, reply.headers)),
    );
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
    outgoing.on("close", () => onward.destroy());
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    stop: () => proxy.close().closeAllConnections(),
  };
}
