import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";
import { setSignUp } from "@/lib/server/accounts/sign-up";
import { getUser } from "@/lib/server/accounts/users";
import { Account } from "./support/account";
import { expect, test } from "./support/fixtures";

const EMAILS: Record<string, { email: string; email_verified: boolean }> = {
  impostor: { email: "owner@example.org", email_verified: false },
  owner: { email: "owner@example.org", email_verified: true },
  newcomer: { email: "new@example.org", email_verified: true },
};

test("an OpenID Connect provider signs users in, and reaches a password account only by a verified email", async ({
  ownServer,
  visitor,
}) => {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const issuer = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;
  const server = await ownServer({
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: "tagtree",
      OIDC_CLIENT_SECRET: "secret",
      OIDC_NAME: "Example ID",
    },
  });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: "tagtree",
        client_secret: "secret",
        redirect_uris: [`${server.url}/api/auth/callback/oidc`],
      },
    ],
    claims: { email: ["email", "email_verified"] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...EMAILS[sub] }) }),
  });
  listener.on("request", provider.callback());
  const registered = await Account.on(server, { email: "owner@example.org" });
  await registered.grow("private");

  async function signInAs(login: string) {
    const app = await visitor(undefined, { baseURL: server.url });
    // The provider's own pages ask for a web font.
    await app.page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await app.page.goto("/sign-in");
    await expect(app.button("Sign in")).toBeEnabled();
    await app.button("Sign in with Example ID").click();
    await app.page.locator("[name=login]").fill(login);
    await app.page.locator("[name=password]").fill("any");
    await app.button("Sign-in").click();
    await app.button("Continue").click();
    return app;
  }

  try {
    await expect(
      (await signInAs("impostor")).page.getByText("has not verified that it is yours"),
    ).toBeVisible();
    expect((await registered.try("GET /tags")).status).toBe(200);
    await (await signInAs("owner")).expectRows("private");
    expect([
      (await registered.try("GET /tags")).status,
      (await getUser(await server.db(), registered.user.id)).passwordHash,
    ]).toEqual([401, null]);
    await expect((await signInAs("newcomer")).page.getByText("has not been made yet")).toBeVisible();
    await setSignUp(await server.db(), true);
    await expect((await signInAs("newcomer")).page.getByText("Start your tag tree")).toBeVisible();
  } finally {
    listener.close().closeAllConnections();
  }
});
