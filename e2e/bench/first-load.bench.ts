import type { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import { addItems, taxonomy, userWith } from "./data";
import { compare, median, record } from "./measure";

const SLOW_PHONE = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
};

/** From the start of a navigation to the first frame that has each of these, on a slow phone. */
async function timesUntil({ page }: App, path: string, ...selectors: string[]) {
  const tab = await page.context().newPage();
  const devtools = await page.context().newCDPSession(tab);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", SLOW_PHONE);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await tab.addInitScript((wanted) => {
    const shown = (selector: string) =>
      new Promise((resolve) => {
        const look = () =>
          document.querySelector(selector)
            ? setTimeout(() => resolve(performance.now()))
            : requestAnimationFrame(look);
        requestAnimationFrame(look);
      });
    Object.assign(window, { times: Promise.all(wanted.map(shown)) });
  }, selectors);
  await tab.goto(path, { waitUntil: "commit" });
  const times = (await tab.evaluate("times")) as number[];
  // Whatever the page keeps for its next visit, it keeps before it asks for the counts.
  if (path === "/") await expect(tab.getByText(/^Narrow by/)).toBeVisible();
  await tab.close();
  return times;
}

test("a slow phone", async ({ ownServer, visitor }) => {
  const server = await ownServer();
  const { account, author } = await userWith(server, taxonomy());
  await addItems(author, 2000);
  const phone = {
    baseURL: server.url,
    viewport: { width: 390, height: 780 },
    hasTouch: true,
    isMobile: true,
  };
  const rounds: number[][] = [];
  for (let round = 0; round < 6; round++) {
    const [stranger, user] = [await visitor(undefined, phone), await visitor(account, phone)];
    const workspace = () => timesUntil(user, "/", "[data-item]", "[role=treeitem]");
    rounds.push([
      ...(await timesUntil(stranger, "/sign-in", "h1")),
      ...(await workspace()),
      ...(await workspace()),
    ]);
  }
  const [signIn, item, cold, , warm] = rounds[0]!.map((_, column) =>
    median(rounds.slice(1).map((times) => times[column]!)),
  );
  compare("Slow phone, cold cache: the first item / the sign-in page", [item!, signIn!], { most: 2 });
  record(
    "Slow phone: until a tag can be dragged",
    `${Math.round(cold!)} ms cold, ${Math.round(warm!)} ms warm`,
  );
});
