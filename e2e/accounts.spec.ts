import { sql } from "drizzle-orm";
import { Account, call, PASSWORD } from "./support/account";
import type { App } from "./support/app";
import { expect, test } from "./support/fixtures";

async function fillIn(app: App, submit: string, email: string, password = PASSWORD) {
  await app.field("Email").fill(email);
  await app.field("Password").fill(password);
  await app.button(submit).click();
}

const alertOf = (app: App) => app.page.getByRole("main").getByRole("alert");

async function openAdminPage(app: App) {
  await app.open();
  await app.button("Account and more").click();
  await app.pick("Accounts");
}

async function manage(app: App, { user }: Account, item: string) {
  await app.button(`Actions for ${user.email}`).click();
  await app.pick(item);
}

test("a server that others can reach wants its setup code, and then keeps sign-up closed until its admin opens it", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  // Another name for this machine, as a proxy or a rebinding page would use.
  const admin = await visitor(undefined, { baseURL: server.url.replace("127.0.0.1", "tags.localhost") });
  await admin.page.goto("/");
  await admin.field("Setup code").fill("0000-0000-0000-0000");
  await fillIn(admin, "Create account", "first@example.org");
  await expect(alertOf(admin)).toContainText("The setup code is wrong");
  await admin.field("Setup code").fill(/setup code (\S+)/.exec(server.output)![1]!);
  await admin.button("Create account").click();
  await expect(admin.status).toBeAttached();
  const [{ password_hash }] = await (await server.db()).execute(sql`select password_hash from users`);
  expect(password_hash).toMatch(/^\$argon2id\$/);

  const stranger = await visitor(undefined, { baseURL: server.url });
  await stranger.page.goto("/sign-up");
  await expect(stranger.page.getByRole("heading")).toHaveText("Sign-up is closed");
  await openAdminPage(admin);
  await Promise.all([
    admin.page.waitForResponse((response) => response.request().method() === "POST"),
    admin.page.getByLabel("Let anyone").check(),
  ]);
  await stranger.page.reload();
  await fillIn(stranger, "Create account", "FIRST@example.org");
  await expect(alertOf(stranger)).toContainText("already an account");
  await fillIn(stranger, "Create account", "second@example.org");
  await expect(stranger.status).toBeAttached();
  expect((await stranger.page.goto("/admin"))!.status()).toBe(404);
});

test("signing in leads back to the page that was wanted, never to another site, and signing out ends it", async ({
  me,
  visitor,
}) => {
  const app = await visitor();
  await app.page.goto("/?q=is:untagged");
  await fillIn(app, "Sign in", me.user.email, "wrong password");
  await expect(alertOf(app)).toHaveText("The email or the password is wrong.");
  await fillIn(app, "Sign in", me.user.email.toUpperCase());
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText("Untagged");
  await app.button("Account and more").click();
  await app.pick("Sign out");
  await expect(app.page).toHaveURL("/sign-in");
  await app.page.goto("/sign-in?next=//elsewhere.localhost");
  await fillIn(app, "Sign in", me.user.email);
  await expect(app.page).toHaveURL("/");
});

test("ten failed sign-ins lock that account for that address, also against the right password", async ({
  server,
  me,
  visitor,
}) => {
  const app = await visitor();
  const { request } = app.page;
  const { csrfToken } = await (await request.get("/api/auth/csrf")).json();
  const guess = async (n: number) => {
    const form = { csrfToken, email: me.user.email, password: `guess ${n}`, json: "true" };
    const reply = await request.post("/api/auth/callback/credentials", {
      form,
      headers: { "x-forwarded-for": `192.0.2.${n}` },
    });
    return new URL((await reply.json()).url).searchParams.get("error");
  };
  const outcomes = await Promise.all(Array.from({ length: 15 }, (_, n) => guess(n)));
  expect(outcomes.sort()).toEqual([...Array(5).fill("rate_limited"), ...Array(10).fill("unauthorized")]);
  await app.page.goto("/sign-in");
  await fillIn(app, "Sign in", me.user.email);
  await expect(alertOf(app)).toContainText("Too many failed attempts");
  await (await server.db()).execute(sql`update sign_in_attempts set since = since - interval '16 minutes'`);
  await app.button("Sign in").click();
  await expect(app.status).toBeAttached();
});

test("an invitation and a reset link each work once, and expire", async ({ server, me, app, visitor }) => {
  const admin = await visitor(await Account.on(server, { isAdmin: true }));
  await openAdminPage(admin);
  async function linkFrom(open: Promise<void>) {
    await open;
    const link = await admin.field("Link").inputValue();
    await admin.button("Close").click();
    return link;
  }
  const guest = await visitor();
  const expectSpent = async (link: string) => {
    await guest.page.goto(link);
    await expect(guest.page.getByRole("heading")).toContainText("has been used, or has expired");
  };

  const invitation = await linkFrom(admin.button("Invite someone").click());
  await guest.page.goto(invitation);
  await fillIn(guest, "Create account", `invited-${me.user.email}`);
  await expect(guest.status).toBeAttached();
  await expectSpent(invitation);

  await app.open();
  const reset = await linkFrom(manage(admin, me, "Make a password-reset link"));
  await guest.page.goto(reset);
  await guest.field("New password").fill("another password");
  await guest.button("Set password").click();
  await expect(guest.status).toBeAttached();
  await expectSpent(reset);
  await app.page.reload();
  await expect(app.page).toHaveURL("/sign-in");

  const old = await linkFrom(admin.button("Invite someone").click());
  await (await server.db()).execute(sql`update account_links set expires_at = now()`);
  await expectSpent(old);
});

test("a new role and disabling take effect at once, and the last admin stays", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  const [boss, user] = [await Account.on(server, { isAdmin: true }), await Account.on(server)];
  await user.api("POST /items", { title: "private", tags: ["a > b"] });
  const [admin, app] = [await visitor(boss), await visitor(user)];
  await openAdminPage(admin);
  const adminPage = async () => (await app.page.request.get("/admin")).status();

  for (const item of ["Remove the admin role", "Disable"]) {
    await manage(admin, boss, item);
    await expect(admin.toast("This is the last admin")).toHaveCount(item === "Disable" ? 2 : 1);
  }
  await manage(admin, user, "Make admin");
  await expect.poll(adminPage).toBe(200);
  await expect(admin.page.getByText("admin", { exact: true })).toHaveCount(2);
  await manage(admin, user, "Remove the admin role");
  await expect.poll(adminPage).toBe(404);

  await app.open();
  await manage(admin, user, "Disable");
  await expect(admin.page.getByText("disabled", { exact: true })).toBeVisible();
  expect((await user.try("GET /tags")).status).toBe(401);
  await app.menu("a", "Move children up a level");
  await app.page.getByRole("link", { name: /Sign in again/ }).click();
  await fillIn(app, "Sign in", user.user.email);
  await expect(alertOf(app)).toContainText("disabled");

  await manage(admin, user, "Delete…");
  await admin.button("Delete for good").click();
  await expect(admin.page.getByRole("heading", { name: "1 account" })).toBeVisible();
  expect(
    await (
      await server.db()
    ).execute(sql`select from tags union all select from items union all select from change_parts`),
  ).toHaveLength(0);
});

test("settings make and revoke tokens, change the password, export everything and delete the account", async ({
  server,
  me,
  app,
  visitor,
}) => {
  await me.grow("a");
  const elsewhere = await visitor(me);
  await app.page.goto("/settings");
  await app.field("Token name").fill("Reader");
  await app.field("Read-only").check();
  await app.button("Create token").click();
  const token = await app.field("New token").inputValue();
  const use = async (method: string) => (await call(`${server.url}/api/v1/tags`, token, method)).status;
  expect([await use("GET"), await use("POST")]).toEqual([200, 403]);
  expect(JSON.stringify(await (await server.db()).execute(sql`select * from api_tokens`))).not.toContain(
    token.slice(3),
  );
  await app.button("Revoke Reader").click();
  await app.button("Revoke", app.dialog).click();
  await expect.poll(() => use("GET")).toBe(401);

  await app.field("Current password").fill("not it");
  await app.field("New password").fill("a new password");
  await app.button("Change password").click();
  await expect(alertOf(app)).toHaveText("That is not your current password.");
  await app.field("Current password").fill(PASSWORD);
  await app.button("Change password").click();
  await expect(app.toast("password has been changed")).toBeVisible();
  expect((await elsewhere.page.request.get("/api/v1/tags")).status()).toBe(401);

  const [download] = await Promise.all([
    app.page.waitForEvent("download"),
    app.page.getByRole("link", { name: "Export everything" }).click(),
  ]);
  expect(
    JSON.parse(Buffer.concat(await (await download.createReadStream()).toArray()).toString()),
  ).toMatchObject({ version: 1, tags: [{ name: "a" }] });
  await app.button("Delete account…").click();
  await app.field("Current password", app.dialog).fill("a new password");
  await app.button("Delete for good").click();
  await expect(app.page).toHaveURL("/sign-in");
  expect((await me.try("GET /tags")).status).toBe(401);
});
