import { createLink } from "@/lib/server/accounts/links";
import { Account, PASSWORD } from "../support/account";
import { expect, test } from "../support/fixtures";
import { inspect, SCREENS } from "./inspector";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

for (const screen of SCREENS) {
  test(`the other pages, ${screen.name}`, async ({ ownServer, visitor }) => {
    const server = await ownServer();
    // By another name than its own, the server asks for its setup code.
    const stranger = await visitor(undefined, {
      ...screen.options,
      baseURL: server.url.replace("127.0.0.1", "tags.localhost"),
    });
    await stranger.page.goto("/");
    await inspect(stranger, screen).see("first-account", "Setup code");

    const admin = await Account.on(server, { isAdmin: true, email: "admin@example.org" });
    await Account.on(server, { email: "member@example.org" });
    const app = await visitor(admin, screen.options);
    const { page } = app;
    const { see, seeAndClose, sidebar } = inspect(app, screen);
    const name = "Programming";

    await page.goto("/ontologies");
    await see("ontologies-first", "There are none yet");
    await app.button("New ontology").click();
    await app.field("Name").fill(name);
    await app.field("Start from").selectOption({ label: "Starter: programming topics" });
    await see("new-ontology", "Require a description");
    await app.button("Create").click();
    await see("draft", /A draft of \d+ tags/);
    await app.button("Publish…").click();
    await see("publish", "Added");
    await app.button("Publish").click();
    await sidebar();
    await app.choose("web");
    await see("draft-tag", "Synonyms");
    await page.goto("/ontologies");
    await see("ontologies", "Version 1");
    await page.getByRole("listitem", { name }).getByRole("link", { name: "Browse" }).click();
    await see("browse", "Adopt all of it…");
    await app.button("Adopt all of it…").click();
    await see("adopt", "Added");
    await app.button("Adopt").click();
    await app.expectSaved();
    await expect(page).toHaveURL(/\/\?tag=/);
    const [{ id }] = (await admin.api("GET /ontologies")).ontologies;
    const { id: web } = await admin.api(`GET /tags/find?q=web&ontology=${id}`);
    await admin.api(`PATCH /tags/${await admin.id("web")}`, { name: "www" });
    await admin.api(`PATCH /tags/${web}?ontology=${id}`, { name: "the web" });
    await admin.api(`POST /tags?ontology=${id}`, { name: "sockets", parentId: web });
    await admin.api(`POST /ontologies/${id}/publish`, { note: "Sockets, and a clearer name." });
    await page.reload();
    await sidebar();
    await see("update-offered", "has a new version");
    await app.button(/Review the update/).click();
    await seeAndClose("update", "Kept as you have it");
    await page.goto("/ontologies");
    await see("ontologies-followed", "Following version 1");
    await app.button(`Actions for ${name}`).click();
    await app.pick("Settings…");
    await seeAndClose("ontology-settings", "Ontology settings");
    await app.button(`Actions for ${name}`).click();
    await app.pick("Delete…");
    await seeAndClose("delete-ontology", "Delete for good");

    await page.goto("/settings");
    await app.field("Token name").fill("Nightly sync");
    await app.button("Create token").click();
    await see("settings", "cannot be shown again");
    await app.button("Revoke Nightly sync").click();
    await seeAndClose("revoke", "stop working at once");
    await app.button("Add it without dragging…").click();
    await seeAndClose("bookmarklet", "paste this as its address");
    await app.button("Delete account…").click();
    await seeAndClose("delete-account", "Delete for good");
    await page.goto("/admin");
    await see("admin", "Invitations work either way");
    await expect(async () => {
      await app.button("Invite someone").click();
      await expect(app.dialog).toBeVisible({ timeout: 2000 });
    }).toPass();
    await seeAndClose("invite", "within 7 days");
    await app.button("Actions for member@example.org").click();
    await see("user-menu", "Make admin");
    await app.pick("Make a password-reset link");
    await seeAndClose("reset-link", "within 24 hours");
    await app.button("Actions for member@example.org").click();
    await app.pick("Delete…");
    await seeAndClose("delete-user", "Delete for good");
    await page.goto("/capture?url=https://example.org/&title=An example&text=Selected words");
    await see("capture", "Mark as unread");
    await app.button("Save").click();
    await see("captured", "You can close this window");

    await page.context().clearCookies();
    await page.goto("/nowhere");
    await see("not-found", "There is nothing here");
    await page.goto("/sign-in");
    await see("sign-in", "Password");
    await app.field("Email").fill("nobody@example.org");
    await app.field("Password").fill(PASSWORD);
    await app.button("Sign in").click();
    await see("sign-in-refused", "is wrong");
    await page.goto("/sign-up");
    await see("sign-up-closed", "Sign-up is closed");
    await page.goto("/reset?link=old");
    await see("link-expired", "has expired");
    await page.goto(`/sign-up?link=${await createLink(await server.db(), null)}`);
    await see("sign-up", "Create your account");
    await page.goto(`/reset?link=${await createLink(await server.db(), admin.user.id)}`);
    await see("reset", "Choose a new password");
  });
}
