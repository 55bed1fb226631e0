import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import { afterEach, expect, test, vi } from "vitest";
import { ADDRESS_HEADER, LOCAL_HEADER } from "@/lib/server/http/network";
import { prepareRequest } from "./http-server";

afterEach(() => vi.unstubAllEnvs());

function admitted(host: string, headers: Record<string, string>) {
  const request = Object.assign(
    new IncomingMessage(Object.defineProperty(new Socket(), "remoteAddress", { value: "127.0.0.1" })),
    { headers },
  );
  prepareRequest(request, new ServerResponse(request), { host });
  return request.headers;
}

test.each([
  ["127.0.0.1", { host: "127.0.0.1:3000" }, "yes"],
  ["::1", { host: "[::1]:3000" }, "yes"],
  ["localhost", { host: "localhost" }, "yes"],
  ["0.0.0.0", { host: "localhost", [LOCAL_HEADER]: "yes" }, "no"],
  ["127.0.0.1", { host: "localhost.example.org" }, "no"],
  ["127.0.0.1", { host: "localhost", "x-forwarded-for": "192.0.2.1" }, "no"],
])("listening on %s, a request with %j is local: %s", (host, headers, local) => {
  expect(admitted(host, headers)[LOCAL_HEADER]).toBe(local);
});

test("what a client says of its address and of the host counts only as the settings allow", () => {
  const claims = () => ({
    host: "inner",
    "x-forwarded-for": "192.0.2.1, 192.0.2.2",
    "x-forwarded-host": "claimed",
    [ADDRESS_HEADER]: "claimed",
  });
  expect(admitted("127.0.0.1", claims())).toMatchObject({
    [ADDRESS_HEADER]: "127.0.0.1",
    "x-forwarded-host": "inner",
    "x-forwarded-proto": "http",
  });
  vi.stubEnv("TAGTREE_TRUST_PROXY", "1");
  vi.stubEnv("NEXTAUTH_URL", "https://tags.example.org");
  expect(admitted("127.0.0.1", claims())).toMatchObject({
    [ADDRESS_HEADER]: "192.0.2.2",
    "x-forwarded-host": "tags.example.org",
    "x-forwarded-proto": "https",
  });
});
