import { idsOf } from "@/lib/model/collections";
import { Account, PASSWORD } from "./support/account";
import { expect, test } from "./support/fixtures";
import { Keys } from "./support/keys";

// Every task, by keyboard alone.

test.describe.configure({ mode: "parallel" });

test("tags are created, arranged, described, merged, deleted and brought back", async ({ me, app }) => {
  const keys = new Keys(app);
  await app.open();
  await keys.use("Create your first tag");
  await keys.fill("Name of the new tag", "code", "Enter");
  for (const [chord, name] of [
    ["Shift+Enter", "ruby"],
    ["Control+Enter", "rubi"],
    ["Control+Enter", "web"],
  ] as const) {
    await expect(app.tree).toBeFocused();
    await keys.press(chord);
    await keys.fill("Name of the new tag", name, "Enter");
  }
  await app.expectRows("code .ruby .rubi .web");
  await keys.press("Alt+ArrowLeft");
  await me.expectStored("code(ruby rubi) web");
  await keys.press("Space", "Home", "Space");
  await me.expectStored("web code(ruby rubi)");
  await keys.press("F2");
  await keys.fill("Name", "net", "Enter");
  await me.expectStored("net code(ruby rubi)");

  for (const [tag, action, target] of [
    ["rubi", "Merge into…", "ruby"],
    ["ruby", "Also under…", "net"],
  ] as const) {
    await keys.goToTag(tag);
    await keys.press("Shift+F10");
    await keys.pick(action);
    await keys.choose(target);
    await expect(app.tree).toBeFocused();
  }
  await me.expectStored("net code(ruby^net)");

  await keys.press("Alt+g");
  await keys.type("rubi", "Enter");
  await keys.fill("Description", "A language");
  await keys.fill("Add a synonym", "rb", "Enter");
  await keys.use("Remove rubi");
  await keys.use("Remove net");
  await keys.use("Clear the filter");
  await expect(app.field("Filter tags")).toBeFocused();
  await app.expectSaved();
  expect(await me.api(`GET /tags/${await me.id("ruby")}`)).toMatchObject({
    description: "A language",
    synonyms: ["rb"],
    alsoUnder: [],
  });

  await keys.jump("Go to the tree");
  await expect(app.tree).toBeFocused();
  await keys.goToTag("net");
  await keys.press("Control+m");
  await keys.choose("code");
  await me.expectStored("code(ruby net)");
  await keys.goToTag("code");
  await keys.press("Delete");
  await expect(app.dialog.getByRole("radio").first()).toBeFocused();
  await keys.press("ArrowUp", "Enter");
  await me.expectStored("");
  await keys.press("Control+z");
  await me.expectStored("code(ruby net)");
  await expect(app.toast("Undone")).toBeVisible();
  await keys.press("Alt+m");
  await expect(app.button("Redo", app.toast("Undone"))).toBeFocused();
  await keys.press("Enter");
  await me.expectStored("");
});

test("items are added, found, edited, tagged, listed, ordered and deleted", async ({ me, app }) => {
  const keys = new Keys(app);
  const checkbox = (title: string) => app.field(`Select ${title}`);
  for (const title of ["c", "b"]) await me.api("POST /items", { title, tags: ["old"] });
  await app.open();
  await keys.press("Alt+n");
  await keys.fill("Title", "half", "Escape");
  await keys.use("Drafts: 1");
  await keys.use("Continue");
  await keys.fill("Title", "a");
  await keys.fill("Tags", "fresh", "Enter", "Control+Enter");
  await expect(app.items).toHaveText(["a", "b", "c"]);

  await keys.press("Alt+i", "ArrowDown", "Enter");
  await keys.fill("Title", "bee", "Enter");
  await expect(checkbox("bee")).toBeFocused();
  await keys.press("Space", "End", "Space");
  await keys.use("Add tags…");
  await keys.fill("Tags", "both,", "Enter");
  await expect.poll(() => me.try("GET /items?q=%23both").then(({ body }) => body.items?.length)).toBe(2);
  await keys.use("Select all 3");
  await keys.use("Add to list…");
  await keys.choose("queue");
  await expect(app.toast("Added 3 items")).toBeVisible();

  await keys.press("/");
  await keys.type("not #fresh ", "Enter");
  await expect(app.items).toHaveText(["bee", "c"]);
  await keys.use("Save this search");
  await keys.fill("Name", "stale", "Enter");
  await keys.use("Exclude both");
  await keys.use("Clear the search");
  await keys.jump("Search: stale");
  await expect(app.items).toHaveText(["bee", "c"]);

  await keys.jump("List: queue");
  await expect(app.items).toHaveCount(3);
  const [first, second, third] = await app.items.allTextContents();
  await keys.press("Alt+i", "Alt+ArrowDown");
  await expect(app.items).toHaveText([second!, first!, third!]);
  await expect(checkbox(first!)).toBeFocused();
  await keys.press("Shift+F10");
  await keys.pick("Remove from list");
  await expect(checkbox(third!)).toBeFocused();
  await keys.press("Delete");
  await expect(checkbox(second!)).toBeFocused();
  await expect.poll(async () => (await me.titles()).sort()).toEqual([first, second].sort());

  await keys.jump("New list");
  await keys.fill("Name", "later", "Enter");
  await keys.reach(app.button("later"));
  await keys.press("Alt+ArrowUp");
  await expect
    .poll(async () => (await me.api("GET /lists")).lists.map(({ name }: { name: string }) => name))
    .toEqual(["later", "queue"]);
  await keys.use("Actions for later");
  await keys.pick("Delete");
  await expect(app.button("later")).toBeHidden();
});

test("in a long list the keyboard keeps its row in sight, and goes on past the first page", async ({
  me,
  app,
}) => {
  const keys = new Keys(app);
  const checkbox = (title: number) => app.field(`Select n${title}`);
  const items = Array.from({ length: 60 }, (_, n) => ({ id: `n${n}`, title: `n${n}` }));
  await me.api("POST /import", {
    format: "tagtree",
    version: 1,
    tags: [],
    items,
    lists: [{ id: "l", name: "long", itemIds: idsOf(items) }],
  });
  await app.open();
  await keys.jump("List: long");
  await expect(app.items.first()).toHaveText("n0");
  await keys.press("/", "Escape");
  await expect(checkbox(0)).toBeFocused();
  for (let place = 1; place <= 20; place++) {
    await keys.press("Alt+ArrowDown");
    await expect(app.items.nth(place)).toHaveText("n0");
  }
  await expect(checkbox(0)).toBeInViewport();
  await keys.press("Delete");
  await expect(checkbox(21)).toBeFocused();

  await keys.press("Shift+ArrowDown", "PageDown", "Delete");
  await expect(app.toast("Deleted 2 items")).toBeVisible();
  await expect(checkbox(32)).toBeFocused();
  await app.expectSaved();
  await keys.press("End");
  await expect(app.items).toHaveCount(57);
});

test("a file is imported, drawn and exported, also in a narrow window", async ({ me, visitor }) => {
  const app = await visitor(me, { viewport: { width: 500, height: 800 } });
  const { page } = app;
  const keys = new Keys(app);
  await app.open();
  await keys.use("Import a file");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    keys.use(page.locator("[type=file]")),
  ]);
  await chooser.setFiles({ name: "tags.txt", mimeType: "text/plain", buffer: Buffer.from("a > b") });
  await keys.use("Import");
  await me.expectStored("a(b)");

  await expect(app.dialog).toBeHidden();
  await keys.press("Alt+t");
  await expect(app.tree).toBeFocused();
  await keys.press("F2");
  await keys.fill("Name", "not kept", "Escape");
  await expect(app.tree).toBeFocused();
  await keys.press("Escape");
  await expect(app.tree).toBeHidden();
  await keys.press("Alt+t", "/");
  await expect(page.getByRole("combobox", { name: "Search items" })).toBeFocused();
  await keys.press("Alt+t", "Enter");
  await keys.use("Map");
  const [drawing] = await Promise.all([page.waitForEvent("download"), keys.use("Save as SVG")]);
  await keys.jump("Export…");
  await expect(app.dialog.getByRole("radio").first()).toBeFocused();
  const [file] = await Promise.all([page.waitForEvent("download"), keys.press("ArrowDown", "Enter")]);
  expect([drawing, file].map((download) => download.suggestedFilename())).toEqual([
    "a.svg",
    expect.stringMatching(/\.yaml$/),
  ]);
});

test("an ontology is created, published, adopted, updated and deleted", async ({ server, visitor }) => {
  const admin = await Account.on(server, { isAdmin: true });
  const app = await visitor(admin);
  const keys = new Keys(app);
  const entry = app.page.getByRole("listitem", { name: "Birds" });
  async function publishWith(name: string, version: number) {
    await expect(app.button("Publish…")).toBeVisible();
    await keys.jump("New tag");
    await keys.fill("Name of the new tag", name, "Enter");
    await keys.use("Publish…");
    await keys.use("Publish");
    await expect(app.toast(`Published version ${version}`)).toBeVisible();
    await keys.jump("Ontologies");
    await keys.fill("Find an ontology", "Birds");
  }
  await admin.api("POST /ontologies", { name: "Fish" });
  await app.open();
  await keys.use("Ontologies");
  await keys.use("New ontology");
  await keys.fill("Name", "Birds", "Enter");
  await publishWith("owls", 1);
  await keys.use(entry.getByRole("link", { name: "Browse" }));
  await keys.use("Adopt all of it…");
  await keys.use("Adopt");
  await admin.expectStored("owls");

  await keys.use("Ontologies");
  await keys.fill("Find an ontology", "Birds");
  await keys.use(entry.getByRole("link", { name: "Edit the draft" }));
  await publishWith("gulls", 2);
  await keys.use("Review the update");
  await keys.use("Update");
  await admin.expectStored("owls gulls");
  await keys.use("Ontologies");
  await keys.use("Actions for Birds");
  await keys.pick("Delete…");
  await expect(app.button("Cancel")).toBeFocused();
  await keys.use("Delete for good");
  await expect(entry).toBeHidden();
});

test("accounts are made, invited, set up and deleted", async ({ ownServer, visitor }) => {
  const app = await visitor(undefined, { baseURL: (await ownServer()).url });
  const keys = new Keys(app);
  async function enter(email: string, password: string, submit: string) {
    await expect(app.button(submit)).toBeEnabled();
    await keys.fill("Email", email);
    await keys.fill("Password", password, "Enter");
    await expect(app.status).toBeAttached();
  }
  await app.page.goto("/");
  await enter("first@example.org", PASSWORD, "Create account");
  await keys.jump("Accounts");
  await keys.use("Invite someone");
  await expect(app.field("Link")).toBeFocused();
  await app.page.goto(await app.field("Link").inputValue());
  await enter("second@example.org", PASSWORD, "Create account");

  await keys.jump("Settings");
  await keys.fill("Token name", "sync", "Enter");
  await keys.use("Revoke sync");
  await keys.use("Revoke");
  await expect(app.button("Revoke sync")).toBeHidden();
  await keys.use("Add it without dragging…");
  await expect(app.field("Address")).toHaveValue(/^javascript:.*\/capture\?/);
  await keys.press("Escape");
  await keys.fill("Current password", PASSWORD);
  await keys.fill("New password", "another password", "Enter");
  await expect(app.toast("Your password has been changed")).toBeVisible();
  await keys.use("Account and more");
  await keys.pick("Sign out");

  await enter("first@example.org", PASSWORD, "Sign in");
  await keys.jump("Accounts");
  await keys.use("Actions for second@example.org");
  await keys.pick("Delete…");
  await keys.use("Delete for good");
  await expect(app.page.getByText("1 account", { exact: true })).toBeVisible();
});
