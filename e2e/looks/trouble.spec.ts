import { Account } from "../support/account";
import { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import { inspect, SCREENS } from "./inspector";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

for (const screen of SCREENS) {
  test(`when things go wrong, ${screen.name}`, async ({ browser, ownServer, visitor }) => {
    const server = await ownServer();
    const me = await Account.on(server, { isAdmin: true });
    await me.grow("cooking > bread", "garden");
    await me.api("POST /items", { title: "A weekend loaf", tags: ["bread"] });
    const { id } = await me.api("POST /ontologies", { name: "Plants" });
    await me.api(`POST /tags?ontology=${id}`, { name: "herbs" });
    await me.api(`POST /ontologies/${id}/publish`);
    const app = await visitor(me, screen.options);
    const { page } = app;
    const { see, sidebar, account } = inspect(app, screen);

    async function without(
      requests: string,
      path: string | (() => Promise<void>),
      name: string,
      text: string,
      then: string,
    ) {
      await page.route(requests, (route) => route.abort());
      // What the server renders needs no request, so these pages are reached from another.
      await (typeof path === "string" ? page.goto(path) : path());
      await see(name, text);
      await page.unrouteAll();
      await expect(page.getByText(then).filter({ visible: true }).first(), `${name} recovers`).toBeVisible();
    }
    await without("**/api/page/snapshot*", "/", "no-tree", "Your tags could not be loaded", "A weekend loaf");
    const from = (path: string, go: () => Promise<void>) => async () => {
      await page.goto(path);
      await expect(app.button("Create token")).toBeEnabled();
      await go();
    };
    await without(
      "**/api/page/items*",
      from("/settings", () => page.getByRole("link", { name: "Your tags" }).click()),
      "no-listing",
      "The items could not be loaded",
      "A weekend loaf",
    );
    await without(
      "**/api/v1/ontologies",
      from("/settings", () => account("Ontologies")),
      "no-catalog",
      "The ontologies could not be loaded",
      "Plants",
    );
    await without(
      "**/versions/1",
      `/ontologies/${id}`,
      "no-version",
      "This ontology could not be loaded",
      "Adopt all of it…",
    );

    await app.open();
    await expect(app.items).toHaveCount(1);
    await page.context().setOffline(true);
    await sidebar();
    await app.menu("garden", "Move up");
    await app.choose("garden");
    await see("offline", "These items need a connection");
    await app.button("Map").click();
    await see("no-map", "The map could not be loaded");
    await app.button("Map").click();
    await page.context().clearCookies();
    await page.context().setOffline(false);
    await expect(app.status).toContainText("Sign in again");
    await see("signed-out", "You are signed out");

    // Not a visitor, whose console must stay clean: React reports a server's fault there.
    const context = await browser.newContext(screen.options);
    const failing = new App(await context.newPage());
    await me.signIn(context);
    await page.close();
    await (await server.db()).execute("alter table users rename to missing");
    await failing.page.goto(`${server.url}/settings`);
    await inspect(failing, screen).see("failure", "This page could not be shown");
    await context.close();
  });
}
