import { PASSWORD } from "./support/account";
import { haystack, shopify } from "./support/corpus";
import { expect, test } from "./support/fixtures";

test("a new user signs up, imports two taxonomies, drags a large branch, and finds an item under its new parent", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  const app = await visitor(undefined, { baseURL: server.url });
  const { page } = app;

  await page.goto("/");
  await expect(page.getByText("It will be this server's admin")).toBeVisible();
  await app.field("Email").fill("first@example.org");
  await app.field("Password").fill(PASSWORD);
  await app.button("Create account").click();
  await expect(page.getByText("Start your tag tree")).toBeVisible();

  await app.importFile(haystack());
  await expect(app.toast("Imported 109 tags")).toBeVisible();
  await app.importFile(shopify());
  await expect(page.getByText("10,704 tags", { exact: true })).toBeVisible();

  await app.field("Filter tags").fill("Kitchen & Dining");
  await app.choose("Kitchen & Dining");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("navigation", { name: "Path" })).toContainText("Kitchen & Dining");
  await app.button("New item").click();
  await app.field("Title").fill("A good knife");
  await app.button("Save").click();
  await app.expectSaved();

  await app.button("Clear the filter").click();
  await app.button("Collapse all").click();
  await app.tree.focus();
  await page.keyboard.type("Home");
  await page.keyboard.press("ArrowRight");
  await expect(async () => {
    await app.tree.evaluate((tree) => (tree.scrollTop += 60));
    await expect(app.row("Kitchen & Dining")).toBeInViewport({ ratio: 1, timeout: 300 });
  }).toPass({ intervals: [0] });

  const actionBytes: number[] = [];
  await page.route(
    /\/\?tag=/,
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response });
      actionBytes.push(route.request().postDataBuffer()!.length + (await response.body()).length);
    },
    { times: 1 },
  );
  await app.lift("Kitchen & Dining");
  await expect(app.cargo).toContainText("652");
  await expect(async () => {
    await page.mouse.wheel(0, -60);
    await expect(app.row("Hardware")).toBeInViewport({ ratio: 1, timeout: 300 });
  }).toPass({ intervals: [0] });
  await expect(async () => {
    await app.hover("into", "Hardware");
    await expect(app.cargo).toContainText("Last, in “Hardware”", { timeout: 300 });
  }).toPass();
  await app.release();
  await app.expectSaved();
  // The live stream can confirm the drop before its own reply has come.
  await expect.poll(() => actionBytes).toHaveLength(1);
  expect(actionBytes[0]).toBeLessThan(4096);

  await page.reload();
  await app.field("Filter tags").fill("Kitchen & Dining");
  await expect.poll(() => app.rows()).toMatch(/Hardware \.Kitchen & Dining/);
  await app.choose("Hardware");
  await expect(app.items).toHaveText(["A good knife"]);
  await expect(page.locator("[data-look=implied]").filter({ hasText: "Hardware" })).toBeVisible();

  await app.button("Clear the filter").click();
  await app.button("Expand all").click();
  await expect.poll(() => app.tree.evaluate((tree) => tree.scrollHeight)).toBeGreaterThan(10_704 * 28);
  expect(await page.getByRole("treeitem").count()).toBeLessThan(150);
});
