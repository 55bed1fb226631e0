import type { Profile } from "next-auth";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { emailKey } from "@/lib/server/accounts/users";
import { codeOf, log } from "@/lib/server/log";

// next-auth hands its hooks an openid-client 5 client, and exports no name for its type.
type TokenHook = NonNullable<Exclude<OAuthConfig<Profile>["token"], string | undefined>["request"]>;
type Client = Parameters<TokenHook>[0]["client"];
type Tokens = Awaited<ReturnType<Client["grant"]>>;

export interface Claims extends Profile {
  iss: string;
  sub: string;
  email_verified?: unknown;
}

const TIMEOUT_SECONDS = 10;

/** The library expects one algorithm, named beforehand. This client takes any that the provider's discovery lists. */
function followingDiscovery({ issuer, metadata }: Client): Client {
  const algorithms = (issuer.metadata.id_token_signing_alg_values_supported ?? []) as string[];
  const methods = issuer.metadata.token_endpoint_auth_methods_supported ?? [];
  const onlyInBody = methods.includes("client_secret_post") && !methods.includes("client_secret_basic");
  let algorithm = "RS256";

  class DiscoveringClient extends issuer.Client {
    get id_token_signed_response_alg(): string {
      return algorithm;
    }

    override async grant(...request: Parameters<Client["grant"]>): Promise<Tokens> {
      const tokens = await super.grant(...request);
      const { alg } = JSON.parse(
        Buffer.from(tokens.id_token?.split(".")[0] ?? "e30", "base64url").toString(),
      ) as { alg?: string };
      if (alg && alg !== "none" && algorithms.includes(alg)) algorithm = alg;
      return tokens;
    }
  }
  return new DiscoveringClient({
    ...metadata,
    token_endpoint_auth_method: onlyInBody ? "client_secret_post" : "client_secret_basic",
  });
}

export const isVerified = ({ email_verified }: Claims): boolean =>
  email_verified === true || email_verified === "true";

/** Providers differ in whether the email, and word of its being verified, stand in the ID token or only in userinfo. */
async function claimsOf(client: Client, tokens: Tokens): Promise<Claims> {
  const claims: Claims = tokens.claims();
  if ((claims.email && claims.email_verified !== undefined) || !client.issuer.metadata.userinfo_endpoint)
    return claims;
  try {
    const { email, email_verified } = await client.userinfo(tokens);
    const isOtherEmail = !email || (claims.email && emailKey(claims.email) !== emailKey(email));
    return isOtherEmail ? claims : { ...claims, email, email_verified };
  } catch (error) {
    // Someone whom Tagtree knows already needs nothing from there.
    log("warn", "sign_on", { step: "userinfo", cause: causeOf(error) });
    return claims;
  }
}

export function oidcProvider(): (OAuthConfig<Claims> & { issuer: string }) | undefined {
  const { OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET, OIDC_NAME = "single sign-on" } = process.env;
  if (!OIDC_ISSUER) return undefined;
  return {
    id: "oidc",
    type: "oauth",
    name: OIDC_NAME,
    issuer: OIDC_ISSUER,
    wellKnown: `${OIDC_ISSUER.replace(/\/+$/, "")}/.well-known/openid-configuration`,
    clientId: OIDC_CLIENT_ID,
    clientSecret: OIDC_CLIENT_SECRET,
    authorization: { params: { scope: "openid email" } },
    httpOptions: { timeout: TIMEOUT_SECONDS * 1000 },
    idToken: true,
    checks: ["pkce", "state", "nonce"],
    token: {
      async request({ client, provider, params, checks }) {
        const own = followingDiscovery(client);
        // Such as the leeway for a provider's clock, which next-auth has set.
        for (const key of Object.getOwnPropertySymbols(client))
          Reflect.set(own, key, Reflect.get(client, key));
        return { tokens: await own.callback(provider.callbackUrl, params, checks) };
      },
    },
    userinfo: { request: ({ client, tokens }) => claimsOf(client, tokens as Tokens) },
    profile: ({ sub }) => ({ id: sub }),
  };
}

const CAUSES: [pattern: RegExp, cause: string][] = [
  [
    /invalid_client|unauthorized_client|got: 401/,
    "The provider refused OIDC_CLIENT_ID or OIDC_CLIENT_SECRET.",
  ],
  [/timed out/, `The provider did not answer within ${TIMEOUT_SECONDS} seconds.`],
  [
    /unexpected JWT alg.*got: (\w{1,12})/,
    "The ID token is signed with $1, which is unsigned or not among the algorithms that the provider's discovery lists.",
  ],
  [/signature|no valid key/, "The ID token's signature does not match the provider's keys."],
  [/iss (mismatch|value|missing)/, "The token's issuer is not the one that the provider's discovery names."],
  [/aud (mismatch|is missing)|azp/, "The ID token is for another client than OIDC_CLIENT_ID."],
  [
    /JWT (expired|not active|issued in the future)/,
    "The ID token is out of date. Check the clocks of both servers.",
  ],
  [
    /cookie was missing|(state|nonce) (mismatch|missing)/i,
    "The browser came back late, or by another address than it left from. Check NEXTAUTH_URL.",
  ],
  [
    /invalid_grant|redirect_uri/,
    "The provider refused the code. Check the redirect address that is registered there.",
  ],
  [/access_denied/, "The provider did not let this person in."],
  [/id_token not present/, "The provider sent no ID token. Allow the scope openid."],
  [
    /certificate|CERT_/,
    "The provider's TLS certificate is not trusted. Name its authority in NODE_EXTRA_CA_CERTS.",
  ],
  [
    /(ECONN[A-Z]+|ENOTFOUND|EAI_AGAIN|E[A-Z]+UNREACH)/,
    "The provider cannot be reached ($1). Check OIDC_ISSUER.",
  ],
  [/expected 200 OK, got: (\d+)/, "The provider answered with HTTP $1. Check OIDC_ISSUER."],
  [/JSON/, "The provider's answer is not JSON. Check OIDC_ISSUER."],
  [/^([a-z]+(?:_[a-z]+){1,4})\b/, "The provider answered with the error $1."],
];

/** The libraries' messages can quote tokens and claims, so only these sentences are logged. */
export function causeOf(error: unknown): string {
  const text = error instanceof Error ? `${error.message} ${codeOf(error) ?? ""}` : "";
  for (const [pattern, cause] of CAUSES) {
    const found = pattern.exec(text);
    if (found) return cause.replace("$1", found[1] ?? "");
  }
  return "The provider's answer was not one that OpenID Connect allows.";
}
