import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { launch, type Page } from "puppeteer-core";
import { PASSWORD } from "../support/account";
import { expect, test } from "../support/fixtures";

// Playwright drives only its own patched Firefox, so this uses the installed one through Puppeteer.

const FIREFOX =
  process.env.TAGTREE_FIREFOX ??
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["firefox", "firefox-esr"].map((name) => path.join(folder, name)))
    .find(existsSync);

const BOOKMARKS = `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>
  <DT><H3>programming</H3><DL></DL>
  <DT><H3>ruby</H3><DL><DT><A HREF="https://example.org/blocks">Blocks and procs</A></DL>
  <DT><H3>baking</H3><DL><DT><A HREF="https://example.org/rye">Rye bread</A></DL></DL>`;

const row = (name: string) => `[role=treeitem][data-name="${name}"]`;

function driving(page: Page) {
  const texts = (selector: string) => page.$$eval(selector, (found) => found.map((one) => one.textContent));
  async function middleOf(selector: string) {
    const { x, y, width, height } = (await (await page.waitForSelector(selector))!.boundingBox())!;
    return [x + width / 2, y + height / 2] as const;
  }
  const rows = () =>
    page.$$eval("[role=treeitem]", (found) =>
      found.map((one) => ".".repeat(Number(one.ariaLevel) - 1) + one.getAttribute("data-name")).join(" "),
    );
  return {
    press: (name: string) =>
      page
        .locator(
          `::-p-xpath((//button | //*[@role="menuitem"])[normalize-space()="${name}" or @aria-label="${name}"][last()])`,
        )
        .click(),
    expectRows: (expected: string) => expect.poll(rows).toBe(expected),
    expectItems: (titles: string[]) => expect.poll(() => texts("[aria-label=Items] h2")).toEqual(titles),
    expectSaved: () => expect.poll(() => texts("[data-testid=save-status]")).toEqual(["Saved"]),
    async drag(name: string, into: string) {
      const [x, y] = await middleOf(row(name));
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x, y + 7, { steps: 2 });
      await page.waitForSelector("[data-testid=cargo]");
      await page.mouse.move(...(await middleOf(row(into))), { steps: 4 });
      await expect.poll(async () => String(await texts("[data-testid=cargo]"))).toContain(`in “${into}”`);
      await page.mouse.up();
    },
    async withControl(key: "z" | "a") {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
  };
}

test("in Firefox, a new user signs up, imports, drags, saves, searches and undoes", async ({ ownServer }) => {
  expect(FIREFOX, "Install Firefox, or set TAGTREE_FIREFOX.").toBeDefined();
  const server = await ownServer();
  const browser = await launch({
    browser: "firefox",
    executablePath: FIREFOX,
    defaultViewport: { width: 1280, height: 800 },
  });
  const page = await browser.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  const { press, drag, withControl, expectRows, expectItems, expectSaved } = driving(page);
  try {
    await page.goto(server.url);
    await page.locator("[name=email]").fill("first@example.org");
    await page.locator("[type=password]").fill(PASSWORD);
    await press("Create account");
    await page.waitForSelector("[data-testid=save-status]");

    const file = path.join(server.data, "bookmarks.html");
    writeFileSync(file, BOOKMARKS);
    await press("Import, export and more");
    await press("Import…");
    await (await page.waitForSelector("[role=dialog] input[type=file]"))!.uploadFile(file);
    await press("Import");
    await page.waitForSelector("[role=dialog]", { hidden: true });
    await expectRows("programming ruby baking");

    await drag("ruby", "programming");
    await expectRows("programming .ruby baking");
    await expectSaved();
    await page.reload();
    await page.locator(row("programming")).click();
    await expectItems(["Blocks and procs"]);

    await press("New item");
    await page.waitForFunction(() => document.activeElement?.closest("form"));
    await page.keyboard.type("Types and programs\n");
    await expectItems(["Types and programs", "Blocks and procs"]);
    await page.locator("[aria-label='Search items']").fill("proc");
    await expectItems(["Blocks and procs"]);
    if (process.env.TAGTREE_SCREENSHOTS)
      await page.screenshot({ path: `${process.env.TAGTREE_SCREENSHOTS}/firefox.png` });

    await page.focus("[role=tree]");
    await withControl("z");
    await withControl("z");
    await expectRows("programming ruby baking");
    await expectSaved();
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
