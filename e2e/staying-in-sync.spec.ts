import { Account, PASSWORD } from "./support/account";
import { App } from "./support/app";
import { expect, test } from "./support/fixtures";

const isAction = (request: { headers(): Record<string, string> }) => "next-action" in request.headers();

test("a change in one tab shows in another, in the middle of a drag and of a rename", async ({
  me,
  app,
  context,
}) => {
  await me.grow("a", "b", "c");
  const other = new App(await context.newPage());
  await Promise.all([app.open(), other.open()]);
  await other.menu("c", "Move to top");
  await app.expectRows("c a b");

  await app.lift("b");
  await me.api("POST /tags", { name: "new", place: "first" });
  await app.expectRows("new c a b");
  await app.hover("below", "new");
  await app.release();
  await other.expectRows("new b c a");

  await app.row("a").dblclick();
  await app.page.keyboard.type("half");
  await me.api("POST /tags/move", { ids: [await me.id("a")], parentId: await me.id("c") });
  await other.expectRows("new b c");
  await app.expectRows("new b c .a");
  await app.page.keyboard.type(" done");
  await app.page.keyboard.press("Enter");
  await me.expectStored("new b c(half done)");
});

test("a name that is being typed for a tag that a script deletes is kept as a draft", async ({ me, app }) => {
  await me.grow("a", "b");
  await app.open();
  await app.row("a").dblclick();
  await app.page.keyboard.type("careful words");
  await me.api(`DELETE /tags/${await me.id("a")}`);
  await app.button("Drafts: 1").click();
  await expect(app.field("Draft")).toHaveValue("careful words");
});

test("items and counts follow what a script does, and a very large change loads the tree afresh", async ({
  me,
  app,
}) => {
  await me.grow("a");
  await app.open();
  await me.api("POST /items", { title: "From a script", tags: ["a > b"] });
  await expect(app.items).toHaveText(["From a script"]);
  await expect(app.row("a")).toHaveText("a 1");
  await expect(app.row("a")).toHaveAccessibleName("a, 1 item");
  await me.api(
    "POST /import?format=paths",
    Array.from({ length: 3000 }, (_, n) => `bulk > t${n}`).join("\n"),
  );
  await app.expectRows("a bulk");
  await me.grow("after");
  await app.expectRows("a bulk after");
});

for (const [state, hide] of [
  ["hidden", true],
  ["all in view", false],
] as const) {
  test(`ten tabs, ${state}, do not stall the browser, and each keeps up`, async ({ me, app, context }) => {
    await me.grow("a", "b");
    // A headless browser never hides a page by itself.
    const setHidden = (tab: App, hidden: boolean) =>
      tab.page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, hidden);
    const tabs: App[] = [];
    for (let n = 0; n < 9; n++) {
      const tab = new App(await context.newPage());
      await tab.open();
      await setHidden(tab, hide);
      tabs.push(tab);
    }
    await app.open();
    await app.menu("b", "Move up");
    await me.expectStored("b a");
    for (const tab of tabs) {
      await setHidden(tab, false);
      await tab.expectRows("b a");
      await setHidden(tab, hide);
    }
  });
}

test("30 quick drops on a slow link are all kept, in order, through another page and a reload", async ({
  me,
  app,
}) => {
  const names = [..."abcdefg"];
  await me.grow(...names);
  await app.open();
  const network = await app.page.context().newCDPSession(app.page);
  await network.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 300,
    downloadThroughput: -1,
    uploadThroughput: -1,
  });
  const dragged: string[] = [];
  for (let drop = 0; drop < 30; drop++) {
    dragged.push(names[0]!);
    await app.drag(names[0]!, "below", names[1 + (drop % 6)]!);
    names.splice(1 + (drop % 6), 0, names.shift()!);
  }
  await app.button("Ontologies").click();
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText("Ontologies");
  await app.page.reload();
  await expect
    .poll(async () => (await me.api("GET /history?revision=7")).changes.length, { timeout: 40_000 })
    .toBe(30);
  const { changes } = await me.api("GET /history?revision=7");
  expect(changes.map((change: { summary: string }) => /“(.)”/.exec(change.summary)![1]).reverse()).toEqual(
    dragged,
  );
  await me.expectStored(names.join(" "));
});

test("work done offline shows at once and is sent in order later; what no longer fits is dropped, and its text kept", async ({
  me,
  app,
  context,
}) => {
  await me.grow("a", "b", "c", "doomed");
  await app.open();
  await expect(app.page.getByText("No items yet")).toBeVisible();
  await context.setOffline(true);
  await app.menu("a", "Move down");
  await app.menu("doomed", "New tag inside");
  await app.page.keyboard.type("precious");
  await app.page.keyboard.press("Enter");
  await app.menu("a", "Move down");
  await app.button("New item").click();
  await app.field("Title").fill("Written on a train");
  await app.button("Save").click();
  await app.expectRows("b c a doomed .precious");
  await expect(app.items).toHaveText(["Written on a train"]);
  await expect(app.status).toHaveText("Offline · 4 waiting");

  await me.api(`DELETE /tags/${await me.id("doomed")}`);
  await context.setOffline(false);
  await expect(app.toast("A change was not saved")).toBeVisible();
  await app.expectSaved();
  await app.expectRows("b c a");
  await me.expectStored("b c a");
  expect(await me.titles()).toEqual(["Written on a train"]);
  await app.button("Drafts: 1").click();
  await expect(app.field("Draft")).toHaveValue("precious");
});

test("what a closed tab left unsent is sent by one that is still open", async ({ me, app, context }) => {
  await me.grow("a", "b");
  const other = new App(await context.newPage());
  await Promise.all([app.open(), other.open()]);
  await context.setOffline(true);
  await other.menu("a", "Move down");
  await expect(other.status).toContainText("1 waiting");
  await other.page.close();
  await context.setOffline(false);
  await me.expectStored("b a");
});

test("a command that names 28,000 tags gets through", async ({ me, app }) => {
  await me.api("POST /import?format=paths", Array.from({ length: 28_000 }, (_, n) => `t${n}`).join("\n"));
  await app.open();
  for (const key of ["Control+a", "Delete"]) await app.tree.press(key);
  await expect(app.toast("Deleted 28,000 tags")).toBeVisible();
  await app.expectSaved();
  await me.expectStored("");
});

test("commands outlive a server that is killed and started again", async ({ ownServer, visitor }) => {
  const server = await ownServer();
  const me = await Account.on(server);
  await me.grow("a", "b", "c");
  const app = await visitor(me);
  await app.open();
  await server.stop("SIGKILL");
  await app.menu("a", "Move down");
  await app.menu("c", "Indent");
  await expect(app.status).toHaveText("Offline · 2 waiting");
  await server.start();
  await app.expectSaved();
  await me.expectStored("b a(c)");
  await me.grow("live again");
  await app.expectRows("b a .c live again");
});

test("after an upgrade, a tab whose action is unknown reloads and sends its commands", async ({
  me,
  app,
}) => {
  await me.grow("a", "b");
  await app.open();
  await app.page.route("**/*", (route) => {
    const headers = route.request().headers();
    return route.continue(
      isAction(route.request()) ? { headers: { ...headers, "next-action": "60".padEnd(42, "0") } } : {},
    );
  });
  const reloaded = app.page.waitForEvent("load");
  await app.menu("a", "Move down");
  await reloaded;
  await app.page.unrouteAll({ behavior: "ignoreErrors" });
  await me.expectStored("b a");
});

test("pending work waits for its own user to sign in again, and never lands in another's tree", async ({
  server,
  me,
  app,
  context,
}) => {
  const other = await Account.on(server);
  await me.grow("a");
  await app.open();
  await other.signIn(context);
  await app.button("New tag").click();
  await app.page.keyboard.type("mine");
  await app.page.keyboard.press("Enter");
  await app.page.getByRole("link", { name: "Sign in again · 1 waiting" }).click();
  await app.field("Email").fill(me.user.email);
  await app.field("Password").fill(PASSWORD);
  await app.button("Sign in").click();
  await me.expectStored("a mine");
  await other.expectStored("");
});
