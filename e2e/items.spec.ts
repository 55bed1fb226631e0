import type { Route } from "@playwright/test";
import { App } from "./support/app";
import { expect, test } from "./support/fixtures";

const tagBox = (app: App) => app.page.getByRole("combobox", { name: "Tags" });
const chips = (app: App, look: string) =>
  app.page.getByRole("list", { name: "Items" }).locator(`[data-look=${look}]`);

test("a bookmark is added with typed and pasted tags, edited and deleted", async ({ me, app }) => {
  await me.grow("programming > ruby > rails");
  await app.open();
  await app.button("New item").click();
  await app.field("Title").fill("Guides");
  await app.field("Address").fill("example.org/guides");
  await tagBox(app).pressSequentially('ruby, "a, b", ');
  await tagBox(app).evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", "docs > web, my tag");
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await tagBox(app).fill("left typing");
  await app.field("Title").press("Enter");
  await expect(chips(app, "chosen")).toHaveText(["ruby", "a, b", "web", "my tag", "left typing"]);
  await expect(app.page.getByRole("link", { name: "Guides" })).toHaveAttribute(
    "href",
    "https://example.org/guides",
  );

  await app.button("Edit Guides").click();
  for (const name of ["ruby", "a, b", "web", "left typing"]) await app.button(`Remove ${name}`).click();
  await tagBox(app).fill("prog > rai");
  await app.page.getByRole("option", { name: "rails programming › ruby" }).click();
  await app.button("Save").click();
  await app.expectSaved();
  await app.page.reload();
  await expect(chips(app, "chosen")).toHaveText(["rails", "my tag"]);
  await expect(chips(app, "implied")).toHaveText([/^ruby/, /^programming/]);

  await app.button("Actions for Guides").click();
  await app.pick("Delete");
  await expect(app.items).toHaveCount(0);
  await app.button("Undo", app.toast("Deleted “Guides”")).click();
  await expect(chips(app, "chosen")).toHaveText(["rails", "my tag"]);
});

test("the tag box offers synonyms and the middle of names, and holds back an ambiguous name", async ({
  me,
  app,
}) => {
  await me.api("POST /tags", { name: "JavaScript", synonyms: ["js"] });
  await me.grow("nat_tree", "a > x", "b > x");
  await app.open();
  await app.button("New item").click();
  const options = app.dialog.getByRole("option");
  await tagBox(app).fill("js");
  await expect(options).toHaveText(["js → JavaScript"]);
  await tagBox(app).fill("tree");
  await expect(options).toHaveText(["Create “tree”", "nat_tree"]);
  await tagBox(app).fill("x,");
  await expect(app.dialog.getByRole("alert")).toContainText("“x” names 2 tags");
  await expect(options).toHaveText(["x a", "x b"]);
});

test("a tag lists its whole branch in pages, or only what is tagged directly", async ({ me, app }) => {
  await me.api(
    "POST /import?format=items",
    `title,tags\nDirect,top\n${Array.from({ length: 60 }, (_, n) => `Inner ${n},top > inner`).join("\n")}\nElsewhere,other`,
  );
  await app.open();
  await app.choose("top");
  await expect(app.items).toHaveCount(50);
  await expect(app.page.getByText("61 items")).toBeVisible();
  await app.button("Show more").click();
  await expect(app.items).toHaveCount(61);
  await app.page.getByRole("switch", { name: "Tagged directly" }).click();
  await expect(app.items).toHaveText(["Direct"]);
});

test("notes render Markdown, and nothing that a user wrote becomes markup or a script", async ({
  me,
  app,
}) => {
  const body =
    "**bold** <img src=x onerror=alert(1)> [bad](javascript:alert(1)) [good](mailto:a@example.org) ![pic](https://example.org/p.png)";
  await me.api("POST /items", {
    title: "<i>title</i>",
    url: "javascript:alert(1)",
    body,
    tags: ["<script>alert(1)</script>"],
  });
  await app.open();
  const item = app.page.getByRole("list", { name: "Items" });
  await expect(item.locator("strong")).toHaveText("bold");
  await expect(item).toContainText("<img src=x onerror=alert(1)>");
  await expect(app.items).toHaveText(["<i>title</i>"]);
  await expect(item.locator("img, i, script")).toHaveCount(0);
  await expect(item.getByRole("link")).toHaveText(["good", "pic"]);
});

test("a note of 1 MB is saved from the page, and a later edit keeps all of it", async ({ me, app }) => {
  const body = `${"word ".repeat(15)}\n`.repeat(13_700);
  await app.open();
  await app.button("New item").click();
  await app.field("Title").fill("Long");
  await app.field("Text").evaluate((area: HTMLTextAreaElement, text) => {
    Object.getOwnPropertyDescriptor(HTMLTextAreaElement.prototype, "value")!.set!.call(area, text);
    area.dispatchEvent(new Event("input", { bubbles: true }));
  }, body);
  await app.button("Save").click();
  await app.expectSaved();
  await app.open();
  await app.button("Edit Long").click();
  await app.field("Title").fill("Longer");
  await app.button("Save").click();
  await expect.poll(() => me.titles()).toEqual(["Longer"]);
  expect((await me.api("GET /items")).items[0].body === body).toBe(true);
});

test("search completes and quotes, facets narrow and exclude, and a search can be saved", async ({
  me,
  app,
}) => {
  await me.api("POST /items", { title: "One", tags: ["home > my tag", "red"] });
  await me.api("POST /items", { title: "Two", tags: ["home > my tag"] });
  await me.api("PUT /items/by-ref/device/7", { title: "Pump", tags: ["home", "red"] });
  await app.open();
  const box = app.page.getByRole("combobox", { name: "Search items" });
  await app.page.keyboard.press("/");
  await app.page.keyboard.type("#my");
  await app.page.keyboard.press("ArrowDown");
  await app.page.keyboard.press("Enter");
  await app.page.keyboard.type("or ki");
  await app.page.getByRole("option", { name: "kind:" }).click();
  await app.page.keyboard.type("d");
  await app.page.getByRole("option", { name: "kind:device" }).click();
  await expect(box).toHaveValue('#"my tag" or kind:device ');
  await box.press("Enter");
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText("Search");

  await app.button("red 2").click();
  await expect(app.items).toHaveText(["Pump", "One"]);
  await app.button("Exclude kind: device").click();
  await expect(box).toHaveValue('(#"my tag" or kind:device) #red -kind:device');
  await app.button("Save this search").click();
  await app.field("Name").fill("Red things");
  await app.button("Save").click();
  await app.button("All items").click();
  await expect(app.items).toHaveCount(3);
  await app.button("Red things").click();
  await expect(app.items).toHaveText(["One"]);

  await app.search("#red (oops");
  await expect(app.page.getByRole("main").getByRole("alert").locator("mark")).toHaveText("(");
});

test("list entries, and the lists themselves, are reordered by handle, keyboard and menu", async ({
  me,
  app,
}) => {
  const list = await me.api("POST /lists", { name: "Queue" });
  const ids = [];
  for (const title of "abc") ids.push((await me.api("POST /items", { title })).id);
  await me.api(`POST /lists/${list.id}/items`, { ids });
  await app.open(`/?list=${list.id}`);
  const expectOrder = async (order: string) => {
    await expect(app.items).toHaveText([...order]);
    await expect.poll(async () => (await me.titles({ list: list.id })).join("")).toBe(order);
  };

  await app.drag(app.button("Drag a"), "into", app.button("Drag c"));
  await expectOrder("bca");
  await app.button("Drag b").press("Space");
  await expect(app.page.getByText("Over position 1 of 3")).toBeAttached();
  await expect(async () => {
    await app.page.keyboard.press("ArrowDown");
    await expect(app.page.getByText("Over position 2 of 3")).toBeAttached({ timeout: 2000 });
  }).toPass();
  await app.page.keyboard.press("Space");
  await expectOrder("cba");
  await app.button("Actions for a").click();
  await app.pick("Move to top");
  await expectOrder("acb");
  await app.button("New item").click();
  await app.field("Title").fill("d");
  await app.button("Save").click();
  await expectOrder("acbd");

  await app.button("New list").click();
  await app.field("Name").fill("Journal");
  await app.button("Create").click();
  const lists = async () => (await me.api("GET /lists")).lists.map(({ name }: { name: string }) => name);
  await app.drag(app.button("Drag the list Journal"), "into", app.button("Drag the list Queue"));
  await expect.poll(lists).toEqual(["Journal", "Queue"]);
  await app.button("Actions for Journal").click();
  await app.pick("Move down");
  await expect.poll(lists).toEqual(["Queue", "Journal"]);
});

test("facets tell namesakes apart by their parents", async ({ me, app }) => {
  await me.api("POST /items", { title: "both", tags: ["code > Python", "snakes > python"] });
  await app.open();
  for (const label of ["code › Python 1", "snakes › python 1", "code 1"])
    await expect(app.button(label)).toBeVisible();
});

test("“Show more” is not lost on a listing that is being read again", async ({ me, app }) => {
  await me.api(
    "POST /import?format=items",
    `title\n${Array.from({ length: 55 }, (_, n) => `n${n}`).join("\n")}`,
  );
  await app.open();
  await expect(app.items).toHaveCount(50);
  const held = new Promise<Route>(
    (resolve) => void app.page.route("**/api/page/items?*", resolve, { times: 1 }),
  );
  await me.grow("a change");
  const route = await held;
  await app.button("Show more").click();
  await route.continue();
  await expect(app.items).toHaveCount(55);
});

test("a new list never shows the items that were on screen before it", async ({ me, app }) => {
  await me.api("POST /items", { title: "elsewhere" });
  await app.open();
  await expect(app.items).toHaveText(["elsewhere"]);
  await app.page.route("**/api/page/items?*list=*", () => {});
  const asked = app.page.waitForRequest("**/api/page/items?*list=*");
  await app.button("New list").click();
  await app.field("Name").fill("fresh");
  await app.button("Create").click();
  await asked;
  await expect(app.page.getByText("This list is empty")).toBeVisible();
});

test("selected items are dragged onto a tag and onto a list", async ({ me, app }) => {
  await me.grow("target");
  const list = await me.api("POST /lists", { name: "Queue" });
  for (const title of "abc") await me.api("POST /items", { title });
  await app.open();
  await app.field("Select c").check();
  await app.field("Select b").click({ modifiers: ["Shift"] });
  await app.lift(app.button("Drag c"));
  await app.hover("into", "target");
  await expect(app.cargo).toContainText("Tag with “target”");
  await app.release();
  await expect.poll(() => me.titles({ q: "#target" })).toEqual(["c", "b"]);
  await app.drag(app.button("Drag a"), "into", app.button("Queue"));
  await expect.poll(() => me.titles({ list: list.id })).toEqual(["a"]);
});

test("everything that matches is tagged, listed and deleted, each as one change", async ({ me, app }) => {
  await me.api(
    "POST /import?format=items",
    `title,tags\nkeep,\n${Array.from({ length: 120 }, (_, n) => `match ${n},old`).join("\n")}`,
  );
  const total = async (q: string) => (await me.try(`GET /items?${new URLSearchParams({ q })}`)).body.total;
  await app.open("/?q=match");
  await app.field("Select the items shown").check();
  await app.button("Select all 120").click();
  for (const [action, tag] of [
    ["Add tags", "fresh"],
    ["Remove tags", "old"],
  ] as const) {
    await app.button(`${action}…`).click();
    await tagBox(app).fill(`${tag},`);
    await app.button(action).click();
  }
  await app.button("Add to list…").click();
  await app.page.keyboard.type("Later");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => total("#fresh -#old list:later")).toBe(120);
  await app.field("Select match 119").uncheck();
  await expect(app.page.getByText("119 selected")).toBeVisible();
  await app.button("Delete").click();
  await expect.poll(() => me.titles()).toEqual(["match 119", "keep"]);
  await expect(app.page.getByRole("main")).toBeFocused();
  await app.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => total("#fresh list:later")).toBe(120);
});

test("the bookmarklet saves a page with its selection, and opens the same item the second time", async ({
  me,
  app,
  context,
}) => {
  await app.page.goto("/settings");
  const link = app.page.getByRole("link", { name: "Save to Tagtree" });
  const script = (await link.getAttribute("href"))!.replace("javascript:", "");
  const page = await context.newPage();
  await page.route("**/article?a=1&b=2", (route) =>
    route.fulfill({ contentType: "text/html", body: "<title>R&amp;D</title><p>Chosen words</p>" }),
  );
  await page.goto("/article?a=1&b=2");
  await page.getByText("Chosen words").selectText();

  async function capture(tag: string, expectKnown: boolean) {
    const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(script)]);
    const form = new App(popup);
    await expect(form.field("Title")).toHaveValue("R&D");
    await expect(popup.getByText("You have saved this address before")).toBeVisible({ visible: expectKnown });
    await tagBox(form).fill(`${tag},`);
    await Promise.all([popup.waitForEvent("close"), form.button("Save").click()]);
  }
  await capture("one", false);
  await capture("two", true);
  expect((await me.api("GET /items")).items).toMatchObject([
    {
      kind: "bookmark",
      title: "R&D",
      url: page.url(),
      body: "> Chosen words",
      tags: [{ path: ["one"] }, { path: ["two"] }],
    },
  ]);
});
