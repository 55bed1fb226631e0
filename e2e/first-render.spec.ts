import type { Page } from "@playwright/test";
import { Account } from "./support/account";
import { expect, test } from "./support/fixtures";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

async function fill(me: Account) {
  await me.api(
    "POST /import?format=paths",
    lines(900, (n) => `root ${n % 60} > branch ${n % 180} > leaf ${n}`),
  );
  await me.api("POST /items", { title: "A note", body: "Some **bold** words", tags: ["leaf 59", "leaf 0"] });
  await me.api("POST /items", { title: "Elsewhere", url: "https://example.org/", tags: ["leaf 1"] });
}

/** Keeps requests waiting until the returned function is called. */
async function hold(page: Page, requests: string) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(requests, (route) => released.then(() => route.continue()));
  return release;
}
const SCRIPTS = "**/_next/static/**/*.js";

test("scripts and styles come packed to those who can unpack them, and are the same either way", async ({
  server,
}) => {
  const page = await (await fetch(`${server.url}/sign-in`)).text();
  for (const file of [/\/_next\/[^"]+\(auth\)[^"]+\.js/, /\/_next\/[^"]+\.css/]) {
    const get = (encoding: string) =>
      fetch(server.url + file.exec(page)![0], { headers: { "accept-encoding": encoding } });
    const [packed, plain] = [await get("gzip, br"), await get("br;q=0")];
    expect([packed, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual(["br", null]);
    expect(packed.headers.get("content-length")).not.toBeNull();
    expect(packed.headers.get("cache-control")).toBe(plain.headers.get("cache-control"));
    expect(await packed.text()).toBe(await plain.text());
  }
});

test("with no scripts, the tree opens to the address's tag, its rows are links, and the items are there", async ({
  me,
  visitor,
}) => {
  await fill(me);
  const list = await me.api("POST /lists", { name: "Queue" });
  await me.api(`POST /lists/${list.id}/items`, { q: "Elsewhere" });
  const app = await visitor(me, { javaScriptEnabled: false });
  const { page } = app;
  const reply = await page.goto(`/?tag=${await me.id("leaf 59")}`);
  expect(reply!.headers()["cache-control"]).toMatch(/private.*no-store/);
  await expect(page.getByRole("link", { name: "leaf 59", exact: true })).toBeInViewport();
  await expect(page.locator("strong")).toHaveText("bold");
  await page.getByRole("link", { name: "branch 119" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("branch 119");
  for (const query of [`list=${list.id}`, "q=elsewhere"]) {
    await page.goto(`/?${query}`);
    await expect(app.items).toHaveText(["Elsewhere"]);
  }
  for (const query of ["tag=nonsense", `tag=${list.id}`, "q=(", "list=x&sort=list", "q=%00"])
    expect((await page.goto(`/?${query}`))!.status()).toBe(200);
});

test("an ontology's pages are rendered too, and no page's size grows with its tree", async ({
  server,
  visitor,
}) => {
  const admin = await Account.on(server, { isAdmin: true });
  const { id } = await admin.api("POST /ontologies", { name: `Sized ${admin.user.id}` });
  const { page } = await visitor(admin, { javaScriptEnabled: false });
  const sizes: number[][] = [];
  for (const count of [300, 6000]) {
    for (const query of ["", `&ontology=${id}`])
      await admin.api(
        `POST /import?format=paths${query}`,
        lines(count, (n) => `root ${n % (count / 3)} > leaf ${n}`),
      );
    await admin.api(`POST /ontologies/${id}/publish`);
    sizes.push([]);
    const [own, shared] = [
      await admin.id("root 70 > leaf 70"),
      await admin.api(`GET /tags/find?q=leaf 70&ontology=${id}`),
    ];
    for (const path of [
      `/?tag=${own}`,
      `/ontologies/${id}?tag=${shared.id}`,
      `/ontologies/${id}/draft?tag=${shared.id}`,
    ]) {
      sizes.at(-1)!.push((await (await page.goto(path))!.body()).length);
      await expect(page.getByRole("link", { name: "leaf 70", exact: true })).toBeInViewport();
    }
    await page.goto("/ontologies");
    await expect(page.getByRole("listitem", { name: `Sized ${admin.user.id}` })).toContainText("tags");
  }
  for (const [index, size] of sizes[1]!.entries()) expect(size / sizes[0]![index]!).toBeLessThan(1.5);
});

for (const [screen, options] of Object.entries({
  desktop: {},
  tablet: { viewport: { width: 900, height: 700 }, hasTouch: true, isMobile: true },
})) {
  test(`the browser takes over with nothing moving, as the tree was left: ${screen}`, async ({
    me,
    visitor,
  }) => {
    await fill(me);
    const app = await visitor(me, { ...options, timezoneId: "Pacific/Kiritimati" });
    const { page } = app;
    await app.open(`/?tag=${await me.id("leaf 59")}`);
    await app.row("root 58").locator("[data-part=toggle]").click();
    await page.getByRole("separator").press("ArrowRight");
    await expect(app.row("branch 58")).toBeVisible();

    const release = await hold(page, SCRIPTS);
    await page.reload({ waitUntil: "commit" });
    await expect(page.locator("strong")).toBeVisible();
    const places = () =>
      page.evaluate(() =>
        [
          ...document.querySelectorAll("[data-name], [data-item], [data-item] time, [data-look], h1, input"),
        ].flatMap((element) => {
          const { x, y, width, height } = element.getBoundingClientRect();
          const name = element.getAttribute("data-name");
          const isSeen =
            width > 0 && (!name || element.contains(document.elementFromPoint(x + 60, y + height / 2)));
          return isSeen ? `${name ?? element.textContent} ${x} ${y} ${height}` : [];
        }),
      );
    const before = await places();
    const shifts = await page.evaluateHandle(() => {
      const moved: string[] = [];
      new PerformanceObserver((list) => {
        for (const entry of list.getEntries())
          for (const { node } of Reflect.get(entry, "sources")) moved.push(node?.outerHTML?.slice(0, 150));
      }).observe({ type: "layout-shift" });
      return moved;
    });
    release();
    await expect(app.row("leaf 59")).toHaveAccessibleName("leaf 59, 1 item");
    expect(before.join()).toContain("branch 58");
    expect(await places()).toEqual(before);
    expect(await shifts.jsonValue()).toEqual([]);
  });
}

test("what is typed and clicked before the scripts have come is not lost", async ({ me, app }) => {
  await fill(me);
  const { page } = app;
  async function early(path: string, work: () => Promise<unknown>) {
    await page.unrouteAll({ behavior: "ignoreErrors" });
    const release = await hold(page, SCRIPTS);
    await page.goto(path, { waitUntil: "commit" });
    await work();
    release();
    await expect(app.status).toBeAttached();
  }

  await early("/", async () => {
    await app.field("Filter tags").pressSequentially("leaf 89");
    await app.search("elsewhere");
  });
  await expect(app.items).toHaveText(["Elsewhere"]);
  await expect(page.getByText("11 matches")).toBeVisible();

  await early(`/?tag=${await me.id("leaf 0")}`, async () => {
    await app.field("Description").fill("Typed early");
    await app.field("Select A note").check();
    await app.button("Star: A note").dblclick();
    await page.locator("[data-name='root 1'] [data-part=toggle]").click();
    await app.button("New item").click();
  });
  await expect(app.dialog).toContainText("New item");
  await page.keyboard.press("Escape");
  await expect(page.getByText("1 selected")).toBeVisible();
  await expect(app.row("branch 1")).toBeVisible();
  await app.expectSaved();
  expect([
    (await me.api("GET /tags/find?q=leaf 0")).description,
    (await me.api("GET /items?q=note")).items[0].starred,
  ]).toEqual(["Typed early", true]);

  await early("/", async () => {
    await expect(app.items).toHaveCount(2);
    await page.keyboard.type("/note");
    await page.keyboard.press("Enter");
  });
  await expect(app.items).toHaveText(["A note"]);
});

test("a change that is made before the whole tree has come is kept, and sent after it", async ({
  me,
  app,
}) => {
  await fill(me);
  const release = await hold(app.page, "**/api/page/snapshot*");
  await app.page.goto(`/?tag=${await me.id("leaf 0")}`);
  await app.field("red").check();
  await me.grow("meanwhile");
  release();
  await app.expectSaved();
  await expect(app.page.getByText("1,141 tags")).toBeVisible();
  expect((await me.api("GET /tags/find?q=leaf 0")).color).toBe("red");
});

test("a first visit, and the first after an upgrade, ask for the tree once, before the scripts have come", async ({
  me,
  app,
}) => {
  await me.grow("a");
  const { page } = app;
  let asked = 0;
  page.on("request", (request) => void (request.url().includes("/snapshot") && asked++));
  for (const visits of [1, 2]) {
    const release = await hold(page, SCRIPTS);
    await page.goto("/", { waitUntil: "commit" });
    await expect.poll(() => asked).toBe(visits);
    release();
    await app.expectRows("a");
    await expect.poll(() => page.evaluate(() => localStorage["tagtree:kept-build"])).toBeDefined();
    expect(asked).toBe(visits);
    await page.unrouteAll({ behavior: "ignoreErrors" });
    // From a page without scripts, which stores nothing meanwhile.
    await page.goto("/api/health");
    await page.evaluate(() => (localStorage["tagtree:kept-build"] = "an older one"));
  }
});

test("a later visit asks only for the changes since the last, and signing out clears the tree but not what is waiting", async ({
  me,
  app,
  context,
}) => {
  await me.grow("a", "b");
  const { page } = app;
  const stored = async (name: string) =>
    (await context.storageState({ indexedDB: true })).origins
      .flatMap((origin) => Reflect.get(origin, "indexedDB") ?? [])
      .find((database) => database.name === `tagtree-${name}`)?.stores[0].records.length;
  await app.open();
  // The tree, whose it is, and the recent items.
  await expect.poll(() => stored("trees")).toBe(3);
  await page.goto("about:blank");
  await me.grow("c");
  const asked: string[] = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await app.open();
  await app.expectRows("a b c");
  expect(asked.filter((path) => /snapshot|changes|page\/items/.test(path))).toEqual(["/api/page/changes"]);

  await page.route("/", (route) => (route.request().method() === "POST" ? route.abort() : route.continue()));
  await app.menu("a", "Move down");
  await expect.poll(() => stored("outbox")).toBe(1);
  await expect
    .poll(() => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("pending"))))
    .toEqual([]);
  await app.button("Account and more").click();
  await app.pick("Sign out");
  await expect(page).toHaveURL("/sign-in");
  expect([await stored("trees"), await stored("outbox")]).toEqual([0, 1]);
  await page.unrouteAll();
  await app.signIn(me.user.email);
  await me.expectStored("b a c");
});
