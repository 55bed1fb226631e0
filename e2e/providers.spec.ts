import { identities } from "@/lib/server/db/schema";
import { Account, PASSWORD } from "./support/account";
import type { App } from "./support/app";
import { expect, test as base } from "./support/fixtures";
import { CLIENT_SECRET, ShapedProvider, type Shape } from "./support/provider";
import type { Server } from "./support/server";

const test = base.extend<{
  provider: ShapedProvider;
  site: Server;
  signOn: (subject: string, shape: Shape) => Promise<App>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  provider: async ({}, use) => {
    const provider = await new ShapedProvider().start();
    await use(provider);
    provider.stop();
  },
  site: async ({ provider, ownServer }, use) =>
    use(
      await ownServer({
        env: {
          OIDC_ISSUER: provider.url,
          OIDC_CLIENT_ID: "tagtree",
          OIDC_CLIENT_SECRET: CLIENT_SECRET,
          OIDC_NAME: "Example ID",
        },
      }),
    ),
  signOn: ({ provider, site, visitor }, use) =>
    use(async (subject, shape) => {
      Object.assign(provider, { subject, shape });
      const app = await visitor(undefined, { baseURL: site.url });
      await app.page.goto("/sign-in");
      await expect(app.button("Sign in")).toBeEnabled();
      await app.button("Sign in with Example ID").click();
      await app.page.waitForURL((url) => url.pathname === "/" || url.searchParams.has("error"));
      return app;
    }),
});

const verified = (email: string) => ({ email, email_verified: true });
const alertOf = (app: App) => app.page.getByRole("main").getByRole("alert");

test("a verified email joins its account, however the provider signs it and wherever it says so", async ({
  site,
  signOn,
}) => {
  const shapes: Record<string, (email: string) => Shape> = {
    es256: (email) => ({
      alg: "ES256",
      token: verified(email),
      discovery: { id_token_signing_alg_values_supported: ["ES256"] },
    }),
    eddsa: (email) => ({ alg: "EdDSA", token: verified(email) }),
    hs256: (email) => ({ alg: "HS256", token: verified(email) }),
    userinfo: (email) => ({ token: { email }, userinfo: verified(email) }),
    string: (email) => ({ token: { email, email_verified: "true" } }),
    body: (email) => ({
      token: verified(email),
      discovery: { token_endpoint_auth_methods_supported: ["client_secret_post"] },
    }),
  };
  for (const [name, shapeOf] of Object.entries(shapes)) {
    const account = await Account.on(site);
    await account.grow(name);
    await (await signOn(name, shapeOf(account.user.email))).expectRows(name);
  }
});

test("an unverified email joins no account by itself, but its owner can link it, and an admin can admit newcomers", async ({
  site,
  provider,
  signOn,
  visitor,
}) => {
  const [admin, me] = [await visitor(await Account.on(site, { isAdmin: true })), await Account.on(site)];
  const { email } = me.user;
  await me.grow("mine");
  const newcomer = () => signOn("newcomer", { token: { email: "new@example.org" } });
  await expect(alertOf(await newcomer())).toContainText("has not been made yet");
  await admin.page.goto("/admin");
  await Promise.all([
    admin.page.waitForResponse((response) => response.request().method() === "POST"),
    admin.page.getByLabel("Admit everyone").check(),
  ]);
  await expect((await newcomer()).page.getByText("Start your tag tree")).toBeVisible();
  expect(await (await admin.page.request.get("/sign-up")).text()).toContain("Sign-up is closed");

  for (const shape of [
    { token: { email } },
    { token: { email, email_verified: false } },
    { token: { email, email_verified: "false" } },
    { token: { email }, userinfo: verified("other@example.org") },
  ])
    await expect(alertOf(await signOn("me", shape))).toContainText("has not verified that it is yours");

  const app = await visitor(me);
  await app.page.goto("/settings");
  async function confirm(action: string, submit: string) {
    await expect(app.button("Change password")).toBeEnabled();
    await app.button(action).click();
    await app.field("Current password", app.dialog).fill(PASSWORD);
    await app.button(submit, app.dialog).click();
  }
  Object.assign(provider, { subject: "newcomer", shape: {} });
  await confirm("Link to Example ID…", "Continue");
  await expect(alertOf(app)).toContainText("linked to another account");
  provider.subject = "me";
  await confirm("Link to Example ID…", "Continue");
  await expect(app.page.getByText("Linked to your identity")).toBeVisible();
  await (await signOn("me", {})).expectRows("mine");
  expect((await me.try("GET /tags")).status).toBe(200);

  await confirm("Unlink…", "Unlink");
  await expect(app.button("Link to Example ID…")).toBeVisible();
  await expect(alertOf(await signOn("me", { token: { email } }))).toContainText("has not verified");
});

test("an identity that is stored under another spelling of the issuer is found", async ({
  site,
  provider,
  signOn,
}) => {
  for (const issuer of [provider.url, `${provider.url}/`, `${provider.url.toUpperCase()}//`]) {
    const me = await Account.on(site);
    await me.grow("mine");
    await (await site.db()).insert(identities).values({ issuer, subject: me.user.id, userId: me.user.id });
    await (await signOn(me.user.id, {})).expectRows("mine");
  }
});

test("the log names the cause of each failure, and no secret", async ({ site, signOn }) => {
  const { email } = (await Account.on(site)).user;
  for (const [shape, cause] of [
    [{ secret: "another" }, "refused OIDC_CLIENT_ID or OIDC_CLIENT_SECRET"],
    [{ alg: "ES256", discovery: { id_token_signing_alg_values_supported: ["RS256"] } }, "signed with ES256"],
    [{ alg: "none" }, "signed with none"],
    [{ forged: true }, "signature does not match"],
    [{ token: { aud: "other" } }, "for another client"],
    [{ silent: true }, "did not answer within 10 seconds"],
  ] as const) {
    await expect(alertOf(await signOn("me", { token: verified(email), ...shape }))).toContainText(
      "answer was not accepted",
    );
    expect(site.output.trim().split("\n").at(-1)).toContain(cause);
  }
  expect(site.output).not.toMatch(new RegExp(`${CLIENT_SECRET}|an-access-token|eyJ|${email}`));
});
