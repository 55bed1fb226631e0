import { createHmac, generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const KEYS = {
  RS256: generateKeyPairSync("rsa", { modulusLength: 2048 }),
  ES256: generateKeyPairSync("ec", { namedCurve: "P-256" }),
  EdDSA: generateKeyPairSync("ed25519"),
};
export const CLIENT_SECRET = "a-client-secret";

export interface Shape {
  alg?: keyof typeof KEYS | "HS256" | "none";
  discovery?: object;
  token?: object;
  userinfo?: object;
  secret?: string;
  forged?: true;
  silent?: true;
}

const encoded = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");

function signature(alg: NonNullable<Shape["alg"]>, data: string) {
  if (alg === "none") return "";
  if (alg === "HS256") return createHmac("sha256", CLIENT_SECRET).update(data).digest("base64url");
  const key = { key: KEYS[alg].privateKey, dsaEncoding: "ieee-p1363" } as const;
  return sign(alg === "EdDSA" ? null : "sha256", Buffer.from(data), key).toString("base64url");
}

/** An OpenID Connect provider on loopback that takes the shape it is told to, and signs in whoever comes. */
export class ShapedProvider {
  shape: Shape = {};
  subject = "";
  url = "";
  private readonly server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, this.url);
    if (pathname === "/authorize") {
      const back = new URLSearchParams({
        code: searchParams.get("nonce")!,
        state: searchParams.get("state")!,
      });
      return void response.writeHead(302, { location: `${searchParams.get("redirect_uri")}?${back}` }).end();
    }
    if (pathname === "/token" && this.shape.silent) return;
    const answer = await this.answer(pathname, request);
    response
      .writeHead("error" in answer ? 401 : 200, { "content-type": "application/json" })
      .end(JSON.stringify(answer));
  });

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  private async answer(path: string, request: IncomingMessage): Promise<object> {
    const { alg = "RS256", discovery, token, userinfo, secret = CLIENT_SECRET, forged } = this.shape;
    const issuer = `${this.url}/`;
    if (path === "/keys")
      return { keys: Object.values(KEYS).map(({ publicKey }) => publicKey.export({ format: "jwk" })) };
    if (path === "/userinfo") return { sub: this.subject, ...userinfo };
    if (path !== "/token") {
      const endpoints = {
        authorization_endpoint: "authorize",
        token_endpoint: "token",
        userinfo_endpoint: "userinfo",
        jwks_uri: "keys",
      };
      return {
        issuer,
        ...Object.fromEntries(Object.entries(endpoints).map(([name, path]) => [name, issuer + path])),
        id_token_signing_alg_values_supported: ["RS256", alg],
        ...discovery,
      };
    }
    const form = new URLSearchParams(await text(request));
    const inBody = discovery && "token_endpoint_auth_methods_supported" in discovery;
    const given = inBody
      ? form.get("client_secret")
      : atob(request.headers.authorization!.slice(6)).split(":")[1];
    if (given !== secret) return { error: "invalid_client" };
    const now = Math.floor(Date.now() / 1000);
    const claims = {
      iss: issuer,
      aud: "tagtree",
      sub: this.subject,
      iat: now,
      exp: now + 60,
      nbf: now + 5,
      nonce: form.get("code"),
      ...token,
    };
    const data = `${encoded({ alg })}.${encoded(claims)}`;
    return {
      access_token: "an-access-token",
      token_type: "Bearer",
      id_token: `${data}.${signature(alg, forged ? "other" : data)}`,
    };
  }
}
