import { Account } from "../support/account";
import type { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import { startSite } from "../support/site";
import { inspect, SCREENS } from "./inspector";

// A day's use, walked at both widths and inspected on the way.

test.describe.configure({ mode: "parallel", timeout: 240_000 });

async function paste({ page }: App, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

for (const screen of SCREENS) {
  const options = { ...screen.options, permissions: ["clipboard-read", "clipboard-write"] };

  test(`saving and marking, ${screen.name}`, async ({ me, visitor }) => {
    await me.grow("baking", "work");
    const app = await visitor(me, options);
    const { page } = app;
    const { see, seeAndClose, sidebar } = inspect(app, screen);
    const stored = async (q: string) => (await app.expectSaved(), me.titles({ q }));
    await app.open(`/?tag=${await me.id("baking")}`);

    await paste(app, "https://example.org/loaf");
    await page.keyboard.press("Enter");
    await expect(app.field("Select example.org/loaf")).toBeFocused();
    expect(await stored("#baking is:unread site:example.org")).toEqual(["example.org/loaf"]);
    await page.keyboard.press("r");
    await expect.poll(() => me.titles({ q: "is:unread" })).toEqual([]);

    await paste(app, "Rye https://example.org/rye\r\n\r\nHTTPS://example.org/loaf\nBuy flour");
    await see("several", "Save 3 items");
    await page.keyboard.press("Enter");
    await expect(app.items).toHaveText(["Buy flour", "Rye", "example.org/loaf"]);

    const dataTransfer = await page.evaluateHandle(() => new DataTransfer());
    await dataTransfer.evaluate((data) =>
      data.setData("text/uri-list", "http://www.example.org/rye/?utm_source=x"),
    );
    await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
    await see("near", "A very similar address");
    await app.button("Cancel").click();

    await sidebar();
    await app.button("All items").click();
    await app.button("New item").click();
    await paste(app, "Spelt: https://example.org/spelt");
    await expect(app.field("Address")).toHaveValue("https://example.org/spelt");
    const tags = page.getByRole("combobox", { name: "Tags" });
    for (const [text, ...keys] of [
      ["bak", "Enter"],
      ["wo", "Tab"],
      ["ba", "ArrowDown", "Enter"],
    ]) {
      await tags.pressSequentially(text!);
      for (const key of keys) await tags.press(key);
    }
    await app.button("Save").click();
    await expect(app.dialog).toBeHidden();
    expect(await stored("#baking #work #ba")).toEqual(["Spelt"]);

    await app.button("Star: Rye").click();
    await app.button("Archive: Buy flour").click();
    await expect(app.items).toHaveText(["Spelt", "Rye", "example.org/loaf"]);
    await see("states", "Show 1 archived");
    await app.field("Select Spelt").check();
    await expect(app.field("Select the items shown")).toBeChecked({ indeterminate: true });
    await app.button("Remove tags…").click();
    await app.dialog.getByRole("checkbox", { name: "work" }).check();
    await see("tags-to-remove", "They have");
    await app.button("Remove tags", app.dialog).click();
    await app.field("Select the items shown").check();
    await app.button("Mark as read").click();
    await see("bulk", "3 selected");
    expect([await stored("is:unread or #work"), await stored("")]).toEqual([
      [],
      expect.arrayContaining(["Buy flour"]),
    ]);

    for (const [view, titles] of [
      ["Starred", ["Rye"]],
      ["Unread", []],
      ["Archive", ["Buy flour"]],
    ] as const) {
      await sidebar();
      await app.button(view, page.getByRole("complementary", { name: "Sidebar" })).click();
      await expect(app.items).toHaveText([...titles]);
      if (titles.length === 0) await see("unread-none", "Nothing is unread");
    }
    await page.keyboard.press("Control+k");
    await page.keyboard.type("spel");
    await seeAndClose("palette-items", "Spelt");
  });

  test(`finding, ${screen.name}`, async ({ me, visitor }) => {
    const rows = Array.from(
      { length: 12 },
      (_, n) => `Loaf ${n},https://example.org/${n},Bookmarks bar > food > baking,`,
    );
    rows.push(
      `Starters,https://example.org/s,"${[..."abcdefgh"].join(",")},JavaScript",${"Some words. ".repeat(30)}Feed the sourdough daily.`,
    );
    await me.api("POST /import", `title,url,tags,notes\n${rows.join("\n")}`);
    await me.api("POST /searches", { name: "Ovens", q: "#baking" });
    const app = await visitor(me, options);
    const { page } = app;
    const { see, sidebar } = inspect(app, screen);
    await app.open();
    await see("list", "Narrow by");
    await expect(page.getByRole("main").getByText("Bookmarks bar")).toHaveCount(0);
    await app.button("4 more").click();
    await expect(page.getByRole("list", { name: "Items" }).getByText("JavaScript")).toBeAttached();
    await app.button("Compact view").click();
    await expect(page.getByText("Some words")).toBeHidden();
    await see("compact", "13 items");
    await app.button("Compact view").click();

    const box = page.getByRole("combobox", { name: "Search items" });
    await box.pressSequentially("baking");
    await expect(app.items).toHaveCount(12);
    await box.fill("sourdogh");
    await see("did-you-mean", "Did you mean");
    await app.button("sourdough").click();
    await expect(page.getByRole("main").locator("mark")).toHaveText("sourdough");
    await see("marked", "Feed the");
    await app.search("#javascrpt");
    await app.button("#JavaScript").click();
    await expect(app.items).toHaveText(["Starters"]);

    await sidebar();
    await app.button("Ovens").click();
    await me.api(`PATCH /tags/${await me.id("baking")}`, { name: "bread" });
    await expect(box).toHaveValue("#bread");
    await expect(app.items).toHaveCount(12);
    await me.api(`DELETE /tags/${await me.id("bread")}`);
    await expect(page.getByText("There is no tag")).toBeVisible();
  });

  test(`titles, icons and dead links, ${screen.name}`, async ({ ownServer, visitor }) => {
    const [server, site] = [await ownServer(), await startSite()];
    const me = await Account.on(server, { isAdmin: true });
    const app = await visitor(me, options);
    const { page } = app;
    const { see } = inspect(app, screen);
    await me.api("POST /import", `title,url\n,${site.url}/early\nOld,${site.url}/gone`);

    await page.goto("/admin");
    await page.getByLabel("Fetch titles and icons").check();
    await app.field("Private hosts that may be fetched").fill(site.host);
    await app.button("Save the hosts").click();
    await see("fetching", "Saved the hosts");
    expect(site.asked).toEqual([]);

    await app.open();
    await paste(app, `${site.url}/pasted`);
    await expect(app.field("Title")).toHaveValue("The page pasted");
    await see("fetched-form", "Mark as unread");
    await page.keyboard.press("Enter");
    await me.api("POST /import", `title,url\n,${site.url}/imported`);
    await expect(app.items).toContainText(["The page imported", "The page pasted"]);
    await expect(page.locator("[data-item] img").first()).toHaveJSProperty("complete", true);

    await page.goto("/settings");
    await app.button("Check all links").click();
    await see("links-checked", "Done.");
    await page.getByRole("link", { name: "1 dead link" }).click();
    await expect(app.items).toHaveText(["Old"]);
    await app.open();
    await see("fetched", "About early");
    expect((await me.api("GET /history")).changes).toHaveLength(3);
    site.stop();
  });

  test(`offline, ${screen.name}`, async ({ ownServer, visitor }) => {
    const server = await ownServer();
    const me = await Account.on(server);
    await me.api("POST /items", { title: "A secret loaf", tags: ["baking"] });
    const app = await visitor(me, { ...options, serviceWorkers: "allow" });
    const { page } = app;
    const { see, sidebar, account } = inspect(app, screen);
    const cacheNames = () => page.evaluate(() => caches.keys());
    const everythingKept = async () =>
      JSON.stringify([
        (await page.context().storageState({ indexedDB: true })).origins,
        await page.evaluate(async () => {
          const responses = await Promise.all(
            (await caches.keys()).map(async (name) => (await caches.open(name)).matchAll()),
          );
          return Promise.all(responses.flat().map((response) => response.text()));
        }),
      ]);

    // The worker of an earlier build, which this one must replace.
    await page.goto("/sign-in");
    await page.evaluate(() =>
      navigator.serviceWorker
        .register("/service-worker.js?build=earlier")
        .then(() => navigator.serviceWorker.ready)
        .then(() => {}),
    );
    await app.open();
    await expect.poll(cacheNames).toEqual([expect.stringMatching(/^tagtree-[\da-f]{20}$/)]);
    await expect.poll(everythingKept).toContain("A secret loaf");
    const { share_target: share } = await (await page.request.get("/manifest.webmanifest")).json();

    await server.stop();
    await page.goto(
      `${share.action}?${new URLSearchParams({ [share.params.text]: "Look at this https://example.org/shared" })}`,
    );
    await expect(app.field("Address")).toHaveValue("https://example.org/shared");
    await app.button("Save").click();
    await see("offline-shared", "Kept on this device");
    await page.goto("/settings");
    await see("offline-page", "This page needs a connection");
    await app.open();
    await expect(app.items).toHaveText(["Look at this", "A secret loaf"]);
    await see("offline-reloaded", "only your recent items");
    await sidebar();
    await app.choose("baking");
    await app.button("Star: A secret loaf").click();

    await server.start();
    await app.expectSaved();
    expect(await me.titles({ q: "is:starred or is:unread" })).toEqual(["Look at this", "A secret loaf"]);
    await account("Sign out");
    await expect(page).toHaveURL("/sign-in");
    expect(await everythingKept()).not.toMatch(new RegExp(`secret loaf|baking|${me.user.email}`));
    await server.stop();
    await page.goto("/");
    await see("offline-signed-out", "nobody is signed in");
  });
}
