import { expect, test as base, type BrowserContextOptions, type Page } from "@playwright/test";
import { Account } from "./account";
import { App } from "./app";
import { Server } from "./server";

export { expect };

/** The browser reports every failed request itself, and many tests provoke one. */
const EXPECTED_NOISE = /Failed to load resource|net::ERR_|Service Worker registration blocked/;

interface Fixtures {
  /** A user of the shared server. */
  me: Account;
  /** Their workspace, signed in. */
  app: App;
  /** Another browser, with no cookies, signed in as this user if one is given. */
  visitor: (account?: Account, options?: BrowserContextOptions) => Promise<App>;
  /** A server for this test alone, which it may stop or damage. */
  ownServer: (options?: Server["options"]) => Promise<Server>;
  watchConsole: (page: Page) => void;
}

export const test = base.extend<Fixtures, { server: Server }>({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await new Server().start();
      await use(server);
      await server.remove();
      expect(server.output).not.toContain('"event":"fault"');
    },
    { scope: "worker" },
  ],

  baseURL: ({ server }, use) => use(server.url),

  me: async ({ server }, use) => use(await Account.on(server)),

  // eslint-disable-next-line no-empty-pattern -- as above
  watchConsole: async ({}, use) => {
    const complaints: string[] = [];
    await use((page) => {
      page.on("pageerror", (error) => complaints.push(String(error.stack)));
      page.on("console", (message) => {
        if (["error", "warning"].includes(message.type()) && !EXPECTED_NOISE.test(message.text()))
          complaints.push(message.text());
      });
    });
    expect(complaints).toEqual([]);
  },

  app: async ({ me, page, context, watchConsole }, use) => {
    watchConsole(page);
    context.on("page", watchConsole);
    await me.signIn(context);
    await use(new App(page));
  },

  visitor: async ({ browser, baseURL, viewport, watchConsole }, use) => {
    const opened: App[] = [];
    await use(async (account, options) => {
      const context = await browser.newContext({
        baseURL: account?.server.url ?? baseURL,
        viewport,
        ...options,
      });
      context.on("page", watchConsole);
      await account?.signIn(context);
      opened.push(new App(await context.newPage()));
      return opened.at(-1)!;
    });
    for (const { page } of opened) await page.context().close();
  },

  // eslint-disable-next-line no-empty-pattern -- as above
  ownServer: async ({}, use) => {
    const servers: Server[] = [];
    await use((options) => {
      servers.push(new Server(options));
      return servers.at(-1)!.start();
    });
    for (const server of servers.reverse()) await server.remove();
  },
});
