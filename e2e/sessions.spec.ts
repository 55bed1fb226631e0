import type { BrowserContext } from "@playwright/test";
import { sql } from "drizzle-orm";
import { listTokens } from "@/lib/server/accounts/tokens";
import { Account, call } from "./support/account";
import { App } from "./support/app";
import { expect, test } from "./support/fixtures";

const cookieOf = async (context: BrowserContext) =>
  (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");

test("a tab whose browser has signed in as another user reads and writes nothing of theirs, and says why", async ({
  server,
  me,
  app,
  context,
}) => {
  const other = await Account.on(server);
  await other.api("POST /items", { title: "Their secret" });
  const [settings, leaving] = [new App(await context.newPage()), new App(await context.newPage())];
  await Promise.all([app.open(), leaving.open(), settings.page.goto("/settings")]);
  await expect(settings.button("Create token")).toBeEnabled();
  await other.signIn(context);
  await expect(app.toast("Another account is signed in now")).toBeVisible({ timeout: 5000 });

  await app.search("secret");
  await expect(app.page.getByRole("main")).toContainText("Another account is signed in now");
  await app.button("Import, export and more").click();
  await app.pick("Import…");
  await app.field("Or paste text").fill("a > b");
  await app.button("Preview").click();
  await expect(app.dialog.getByRole("alert")).toContainText("Another account");
  await app.button("Close").click();

  await settings.field("Token name").fill("Stolen");
  await settings.button("Create token").click();
  await expect(settings.page.getByRole("main").getByRole("alert")).toContainText("Another account");
  const exportLink = await settings.page
    .getByRole("link", { name: "Export everything" })
    .getAttribute("href");
  expect((await context.request.get(exportLink!)).status()).toBe(401);

  for (const [tab, item] of [
    [app, "Settings"],
    [leaving, "Sign out"],
  ] as const) {
    await tab.button("Account and more").click();
    await tab.pick(item);
    await expect(tab.page).toHaveURL(/\/sign-in/);
  }
  expect((await context.request.get("/api/v1/items")).status()).toBe(200);
  expect((await context.request.get("/api/page/snapshot")).status()).toBe(401);
  expect(await listTokens(await server.db(), other.user.id)).toHaveLength(1);
  await Promise.all([other.expectStored(""), me.expectStored("")]);
});

test("signing out ends that session for its other tabs and for a copy of its cookie, and no other", async ({
  server,
  me,
  app,
  context,
  visitor,
}) => {
  const [tab, elsewhere] = [new App(await context.newPage()), await visitor(me)];
  await Promise.all([app.open(), tab.open(), elsewhere.open()]);
  const cookie = await cookieOf(context);
  const withCopy = async () =>
    (await call(`${server.url}/api/v1/tags`, null, "GET", undefined, { cookie })).status;
  expect(await withCopy()).toBe(200);

  await app.button("Account and more").click();
  await app.pick("Sign out");
  await expect(app.page).toHaveURL("/sign-in");
  await expect(tab.status).toHaveText("Sign in again", { timeout: 5000 });
  await me.grow("later");
  await elsewhere.expectRows("later");
  expect([await withCopy(), await tab.rows()]).toEqual([401, ""]);
});

test("settings list the sessions and end any of them, and a session ends after 30 days", async ({
  server,
  me,
  app,
  visitor,
}) => {
  const phone = await visitor(me, {
    userAgent: "Mozilla/5.0 (Android 14; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0",
  });
  await phone.open();
  await app.page.goto("/settings");
  const sessions = app.page.getByRole("region", { name: "Sessions" }).getByRole("listitem");
  await expect(sessions).toContainText(["Firefox on Android", "this browser"]);
  await expect(app.button("Create token")).toBeEnabled();
  await app.button("Sign out", sessions.first()).click();
  await expect(phone.status).toHaveText("Sign in again");
  await expect(sessions).toHaveCount(1);

  await (
    await server.db()
  ).execute(sql`update sessions set created_at = now() - interval '31 days' where user_id = ${me.user.id}`);
  await app.page.reload();
  await expect(app.page).toHaveURL(/\/sign-in/);
});

test("two instances on one host, even with one secret, leave each other's cookies and other apps' alone", async ({
  ownServer,
  context,
}) => {
  const env = { NEXTAUTH_SECRET: "the same secret" };
  const servers = await Promise.all([ownServer({ env }), ownServer({ env })]);
  for (const server of servers) await (await Account.on(server)).signIn(context);
  for (const { url } of servers) expect((await context.request.get(`${url}/api/v1/tags`)).status()).toBe(200);
  expect(await cookieOf(context)).not.toContain("next-auth");
});
