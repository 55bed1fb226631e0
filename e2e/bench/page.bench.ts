import { setTimeout as idle } from "node:timers/promises";
import type { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import { addItems, taxonomy, userWith } from "./data";
import { compare, median, medians, percentile, record, timed } from "./measure";
import { memoryOf } from "./memory";

const FRAME_MS = 1000 / 60;
/** As a quick typist leaves. */
const BETWEEN_KEYS_MS = 80;

/** From the start of a navigation to the frame that shows the tree's first row. */
async function loadTime({ page }: App, origin: string) {
  await page.goto("about:blank");
  // A first visit: a later one has the tree already.
  await (
    await page.context().newCDPSession(page)
  ).send("Storage.clearDataForOrigin", { origin, storageTypes: "indexeddb,local_storage" });
  await page.goto("/", { waitUntil: "commit" });
  return (
    await page.waitForFunction(() => document.querySelector("[role=treeitem]") && performance.now())
  ).jsonValue() as Promise<number>;
}

/** The time from each frame to the next, while `work` runs. */
async function frameTimes({ page }: App, work: () => Promise<unknown>) {
  const stamps = await page.evaluateHandle(() => {
    const taken: number[] = [];
    const onFrame = (time: number) =>
      Object.isFrozen(taken) || (taken.push(time), requestAnimationFrame(onFrame));
    requestAnimationFrame(onFrame);
    return taken;
  });
  await work();
  return stamps.evaluate((taken) =>
    Object.freeze(taken)
      .slice(1)
      .map((time, index) => time - taken[index]!),
  );
}

/**
 * From an event to the end of the frame after it, and whether the tree's rows have changed by then. Playwright then
 * rests, since on two cores its own work would be timed too.
 */
async function afterEvent({ page }: App, type: string, work: () => Promise<unknown>) {
  const watch = await page.evaluateHandle((name) => {
    let changed = false;
    const rows = new MutationObserver(() => (changed = true));
    rows.observe(document.querySelector("[role=tree]")!, { subtree: true, attributeFilter: ["data-index"] });
    const outcome = new Promise<{ ms: number; changed: boolean }>((resolve) => {
      function measure({ timeStamp }: Event) {
        requestAnimationFrame(() => {
          rows.disconnect();
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve({ ms: performance.now() - timeStamp, changed });
          port2.postMessage(null);
        });
      }
      addEventListener(name, measure, { capture: true, once: true });
    });
    return { outcome };
  }, type);
  await Promise.all([work(), idle(BETWEEN_KEYS_MS)]);
  return watch.evaluate(({ outcome }) => outcome);
}

const rowAt = (app: App, index: number) => app.tree.locator(`[data-index="${index}"]`);

/** Carries a tag to where its release will be a move, and rests there as a hand does. */
async function aim(app: App) {
  await app.lift(rowAt(app, 6));
  await app.hover("above", rowAt(app, 5));
  await idle(BETWEEN_KEYS_MS);
}

/** By then the page has read again what a change outdated. */
const QUIET_MS = 400;

/** From sending a drop's action to the end of its reply. It meets an idle server, so the health route is timed on one too. */
async function compareSave(app: App, what: string) {
  async function action() {
    const watch = await app.page.evaluateHandle(() => ({
      duration: new Promise<number>((resolve) =>
        new PerformanceObserver((list) =>
          list.getEntriesByName(location.href).forEach(({ duration }) => resolve(duration)),
        ).observe({ type: "resource" }),
      ),
    }));
    await aim(app);
    await Promise.all([app.page.mouse.up(), idle(QUIET_MS)]);
    return watch.evaluate(({ duration }) => duration);
  }
  const health = () =>
    app.page.evaluate(async () => {
      const start = performance.now();
      await (await fetch("/api/health")).text();
      return performance.now() - start;
    });
  const [saved, afterPause] = await medians(40, action, health);
  compare(
    `${what} / the health route (${afterPause.toFixed(1)} ms after a pause)`,
    [saved, (await medians(20, health))[0]],
    { most: 4 },
  );
}

async function heapOf({ page }: App) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  return (await devtools.send("Runtime.getHeapUsage")).usedSize / 2 ** 20;
}

test("loading", async ({ ownServer, visitor }) => {
  const server = await ownServer();
  const apps: App[] = [];
  for (const size of [100, 10_595, 10_000, 100_000])
    apps.push(await visitor((await userWith(server, taxonomy(size))).account));
  const [tiny, shop, small, large] = apps as [App, App, App, App];
  const loading = (app: App) => () => loadTime(app, server.url).finally(() => app.page.goto("about:blank"));
  compare(
    "Load until the tree can be dragged: 10,595 tags / 100",
    await medians(11, loading(shop), loading(tiny)),
    { most: 2 },
  );
  compare("Load: 100,000 tags / 10,000", await medians(5, loading(large), loading(small)), { most: 12 });
  await shop.openExpanded();
  await compareSave(shop, "A drop's server action, in the browser");
  for (const app of [large, small]) await app.openExpanded();
  compare(
    "Browser heap, all open: 100,000 tags / 10,000",
    [await heapOf(large), await heapOf(small)],
    { most: 12 },
    "MB",
  );
});

test("dragging and typing", async ({ ownServer, visitor }) => {
  const server = await ownServer();
  const [shop, tiny] = [await userWith(server, taxonomy()), await userWith(server, taxonomy(100))];
  await addItems(shop.author, 100_000);
  await addItems(tiny.author, 1000);
  const [large, small] = [await visitor(shop.account), await visitor(tiny.account)];

  for (const app of [large, small]) {
    await app.openExpanded();
    await expect(app.page.getByText(/^Narrow by/)).toBeVisible();
  }

  const dragging = (app: App) => async () => {
    await app.lift(rowAt(app, 1));
    const frames = await frameTimes(app, async () => {
      for (const y of [660, 280, 660, 280]) await app.page.mouse.move(150, y, { steps: 30 });
    });
    await app.page.keyboard.press("Escape");
    await app.release();
    return percentile(frames, 0.95);
  };
  const scrolling = (app: App) => async () => {
    const frames = await frameTimes(app, async () => {
      for (let step = 0; step < 80; step++) await app.page.mouse.wheel(0, step % 40 < 20 ? 100 : -100);
    });
    return percentile(frames, 0.95);
  };
  compare(
    "95th-percentile frame while dragging: 10,595 open rows / 100",
    await medians(5, dragging(large), dragging(small)),
    { most: 1.3 },
  );
  compare(
    "95th-percentile frame while scrolling: 10,595 open rows / 100",
    await medians(5, scrolling(large), scrolling(small)),
    { most: 1.3 },
  );

  const keys = ["electric", "kitchen", "accessories"].flatMap((text) => [
    ...text,
    ...Array.from(text, () => "Backspace"),
  ]);
  /** Each round is on a fresh page, whose first keystroke runs code that has not run yet. */
  async function keystrokes(where: string, focus: () => Promise<unknown>) {
    const times = keys.map((): number[] => []);
    for (let round = 0; round < 7; round++) {
      await large.openExpanded();
      await expect(large.page.getByText(/^Narrow by/)).toBeVisible();
      await focus();
      await idle(QUIET_MS);
      for (const [index, key] of keys.entries())
        times[index]!.push((await afterEvent(large, "keydown", () => large.page.keyboard.press(key))).ms);
    }
    const [usual, worst] = [median(times.flat()), Math.max(...times.flat())].map(Math.round);
    compare(
      `The slowest keystroke in the ${where} (a usual one ${usual} ms, the worst of any round ${worst}) / a frame`,
      [Math.max(...times.map(median)), FRAME_MS],
      { most: 2 },
    );
  }
  await keystrokes("filter", () => large.field("Filter tags").focus());
  await keystrokes("picker", async () => {
    await large.tree.press("Control+m");
    await expect(large.dialog.getByRole("combobox")).toBeFocused();
  });
  await large.page.keyboard.press("Escape");

  await large.tree.press("Home");
  await compareSave(large, "A drop's server action, with 100,000 items");

  await large.page.context().setOffline(true);
  const drops = [];
  for (let round = 0; round < 20; round++) {
    await aim(large);
    drops.push(await afterEvent(large, "mouseup", () => large.page.mouse.up()));
  }
  record(
    "Release of the pointer, offline, 10,595 open rows",
    `${drops.filter(({ changed }) => changed).length} of 20 drops in the next frame, done after ${median(drops.map(({ ms }) => ms)).toFixed(1)} ms`,
    "the next frame",
  );
});

test("footprint", async ({ ownServer, visitor }) => {
  const server = await ownServer();
  const { account } = await userWith(server, taxonomy());
  const [start] = await medians(5, () => server.stop().then(() => timed(() => server.start())));
  record("Warm start, Postgres included", `${(start / 1000).toFixed(1)} s`);

  const app = await visitor(account);
  await app.open();
  await expect(app.page.getByText("No items yet")).toBeVisible();
  const scripts = await app.page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => name.endsWith(".js"))
      .map((entry) => entry.encodedBodySize),
  );
  record(
    "The workspace's compressed JavaScript",
    `${Math.round(scripts.reduce((a, b) => a + b) / 1024)} KB`,
    "< 300 KB",
  );
  await idle(30_000);
  record(
    "The app's memory, 30 s after serving 10,595 tags",
    `${Math.round(memoryOf(server.process.pid!).now)} MB`,
    "< 250 MB",
  );
});
