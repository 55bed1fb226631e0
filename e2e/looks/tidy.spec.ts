import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import { inspect, SCREENS } from "./inspector";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

const PILE = [
  "title,url,tags",
  ...Array.from(
    { length: 9 },
    (_, n) => `Haskell note ${n},https://types.example/${n},"haskell${n < 3 ? ",cabal" : ""}"`,
  ),
  ...Array.from(
    { length: 40 },
    (_, n) => `Reading ${n},https://paper.example/${n},${n < 30 ? "article" : "articles"}`,
  ),
  "Cloud computing in a pure language,https://cloud.example/,cloud haskell",
  "Layout tricks,https://css.example/a,web design",
  "Layout tricks again,http://www.css.example/a/?utm_source=feed,web-design",
  "Ingress,https://ops.example/,kubernetes",
  "Haskell note on lenses,https://types.example/lenses,",
  "Kubernetes ingress in 10 minutes,https://quick.example/,",
  "Lunch,https://lunch.example/,",
].join("\n");

for (const screen of SCREENS) {
  test(`a pile of tags becomes a tree, ${screen.name}`, async ({ me, visitor }) => {
    await me.grow("spare");
    const app = await visitor(me, screen.options);
    const { page } = app;
    const { see, sidebar, phone } = inspect(app, screen);
    const tab = (name: string) =>
      page.getByRole("navigation", { name: "Kinds of proposal" }).getByRole("button", { name }).click();
    await app.open();
    await sidebar();
    await app.importFile({ name: "pile.csv", mimeType: "text/csv", buffer: Buffer.from(PILE) });
    await app.button("Tidy up").click();

    await see("tidy-twins", "One is the plural of the other.");
    await page.getByRole("button", { name: "web-design" }).first().click();
    await app.button("Merge 2 groups").click();
    await see("tidy-no-twins", "No tags look like twins");
    await me.expectStored("spare haskell cabal article cloud haskell web-design kubernetes");
    await app.button("Undo", app.toast("Merged 2 tags")).click();
    await app.button("Dismiss: article, articles").click();
    await app.button("Merge: web design, web-design").click();
    await app.expectSaved();
    await page.reload();
    await expect(page.getByText("No tags look like twins")).toBeVisible();

    await tab("Parents");
    await see("tidy-parents", "3 of its 3 items have that tag too.");
    await app.button("Elsewhere: cabal").click();
    await page.keyboard.type("cloud");
    await page.keyboard.press("Enter");
    await app.button("Move 2 tags").click();
    await me.expectStored("spare haskell(cloud haskell(cabal)) article articles web-design kubernetes");

    await tab("Duplicates");
    await see("tidy-duplicates", "tracking parameters");
    await app.button("Merge 1 group").click();
    await expect.poll(() => me.titles({ q: "layout" })).toEqual(["Layout tricks"]);

    await tab("Unused");
    await app.field("Tick all").check();
    await see("tidy-unused", "spare");
    await app.button("Delete 1 tag").click();

    await tab("Untagged");
    await see("tidy-untagged", "Kubernetes ingress in 10 minutes");
    await app.field("Kubernetes ingress in 10 minutes").press("Enter");
    await expect(app.field("Haskell note on lenses")).toBeFocused();
    await expect.poll(() => me.titles({ q: "#kubernetes" })).toHaveLength(2);

    await app.open(`/?tag=${await me.id("haskell")}`);
    await app.button(/^1 more may belong/).click();
    await see("likely-items", "Haskell note on lenses");
    await app.button("Tag 1 item").click();
    await expect.poll(() => me.titles({ q: "is:untagged" })).toEqual(["Lunch"]);

    await page.goto("/capture?url=https://example.org/&title=Kubernetes for Haskell people");
    await see("suggested", "Suggested");
    if (phone) await page.getByRole("group", { name: "Suggested tags" }).getByRole("button").first().click();
    else await page.keyboard.press("Alt+1");
    await app.button("Save").click();
    await expect.poll(() => me.titles({ q: "people (#kubernetes or #haskell)" })).toHaveLength(1);
  });
}

test("merging lists the likely target first, takes several tags, and is offered by a rename", async ({
  me,
  app,
}) => {
  await me.grow("art", "article", "articles", "post", "posting", "essay", "story");
  const { see } = inspect(app, SCREENS[0]!);
  await app.open();
  await expect(app.button("Tidy 1")).toBeVisible();

  await app.menu("article", "Merge into…");
  await expect(app.dialog.getByRole("option").first()).toContainText("articles");
  await see("merge-likely", "One is the plural of the other.");
  await app.page.keyboard.type("s");
  await expect(app.dialog.getByRole("option").first()).toContainText("story");
  await app.page.keyboard.press("Backspace");
  await expect(app.dialog.getByRole("option").first()).toContainText("articles");
  await app.page.keyboard.press("Enter");

  await app.choose("post");
  await app.row("posting").click({ modifiers: ["ControlOrMeta"] });
  await app.menu("post", "Merge into…");
  await app.page.keyboard.type("articles");
  await app.page.keyboard.press("Enter");
  await app.expectRows("art articles essay story");

  await app.row("essay").dblclick();
  await app.page.keyboard.type("Articles");
  await app.page.keyboard.press("Enter");
  await app.button("Merge them").click();
  await app.choose("story");
  await app.field("Name", app.panel).fill("art");
  await app.page.keyboard.press("Enter");
  await app.button("Merge them").click();
  await me.expectStored("art articles");
  expect((await me.api("GET /tags/find?q=articles")).synonyms).toEqual([
    "article",
    "post",
    "posting",
    "essay",
  ]);
  await expect(app.button(/^Drafts/)).toBeHidden();
});
