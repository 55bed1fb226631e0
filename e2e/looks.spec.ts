import AxeBuilder from "@axe-core/playwright";
import type { BrowserContextOptions } from "@playwright/test";
import { createLink } from "@/lib/accounts/links";
import { Account } from "./support/account";
import type { App } from "./support/app";
import { expect, test } from "./support/fixtures";

// Visits every page, dialog and empty state. With TAGTREE_SCREENSHOTS set to a folder, it keeps a picture of each.

const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
const LOOKS: Record<string, BrowserContextOptions> = {
  light: { colorScheme: "light" },
  dark: { colorScheme: "dark" },
  "phone-light": { colorScheme: "light", ...PHONE },
  "phone-dark": { colorScheme: "dark", ...PHONE },
};

test.describe.configure({ mode: "parallel", timeout: 180_000 });

for (const [look, options] of Object.entries(LOOKS)) {
  const phone = "isMobile" in options;
  const settings: BrowserContextOptions = { ...options, reducedMotion: "reduce" };

  function inspector(app: App) {
    const { page } = app;
    async function see(name: string, text: string | RegExp) {
      await expect(page.getByText(text).filter({ visible: true }).first()).toBeVisible();
      await page.waitForFunction(() =>
        document.getAnimations().every((animation) => animation.playState !== "running"),
      );
      if (process.env.TAGTREE_SCREENSHOTS)
        await page.screenshot({ path: `${process.env.TAGTREE_SCREENSHOTS}/${look}-${name}.png` });
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      expect
        .soft(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
          name,
        )
        .toEqual([]);
      expect
        .soft(
          await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
          `${name} overflows`,
        )
        .toBe(0);
    }
    return {
      see,
      async seeAndClose(name: string, text: string | RegExp) {
        await see(name, text);
        await page.keyboard.press("Escape");
        await expect(page.locator("[role=dialog], [role=menu]")).toBeHidden();
      },
      async sidebar() {
        if (phone && !(await app.button("Close the sidebar").isVisible()))
          await app.button("Show tags").click();
      },
      async account(item: string) {
        await app.button("Account and more").click();
        await app.pick(item);
      },
    };
  }

  test(`the workspace, ${look}`, async ({ me, visitor }) => {
    const app = await visitor(me, settings);
    const { page } = app;
    const { see, seeAndClose, sidebar, account } = inspector(app);
    await app.open();
    await see("empty", "Start your tag tree");

    await app.button("Import a file").click();
    await see("import", "Or paste text");
    await app.field("Or paste text").fill("cooking > bread\ncooking > bread\ncooking > soups > cold\ngarden");
    await app.button("Preview").click();
    await seeAndClose("import-preview", "5 new tags");

    await app.button("Try an example").click();
    await see("all-items", "Narrow by");
    await sidebar();
    await see("tree", "16 tags");
    await app.row("rails").first().click({ button: "right" });
    await seeAndClose("row-menu", "Make root");
    await app.menu("gems", "Move to…");
    await page.keyboard.type("r");
    await seeAndClose("move", "Put first, not last");
    await app.menu("ruby", "Delete…");
    await seeAndClose("delete", "Delete the whole branch");
    await app.menu("ruby", "Export branch…");
    await seeAndClose("export", "Graphviz");
    await app.field("Filter tags").fill("js");
    await see("filter", "1 match");
    await app.field("Filter tags").fill("zzz");
    await see("filter-empty", "No name or synonym");
    await app.button("Clear the filter").click();
    await app.button("New list").click();
    await seeAndClose("new-list", "New entries go");

    await app.choose("programming");
    await see("tag", "3 items");
    if (phone) await app.button("Tag details").click();
    if (phone) await seeAndClose("tag-details", "Also under");
    await app.field("Select Rails guides").check();
    await see("selection", "1 selected");
    await app.button("Add to list…").click();
    await seeAndClose("add-to-list", "to a list");
    await app.button("Map").click();
    await see("map", "Save as SVG");
    await app.button("Map").click();

    await app.button("New item").click();
    await app.field("Title").fill("Half a thought");
    await page.getByRole("combobox", { name: "Tags" }).pressSequentially("new one, r");
    await see("item", "Create “r”");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await app.button("Drafts: 1").click();
    await seeAndClose("drafts", "closed before saving");

    await sidebar();
    await app.choose("gems");
    await see("tag-empty", "Nothing has this tag yet");
    await sidebar();
    await app.button("To read").first().click();
    await see("list", "3 items");
    await page.getByRole("combobox", { name: "Search items" }).fill("#r");
    await see("completion", "programming › ruby");
    await app.search("#ruby #nope");
    await see("query-error", "There is no tag");
    await app.search("nothing at all");
    await see("no-match", "Nothing matches");
    await app.button("Save this search").click();
    await seeAndClose("save-search", "Query");

    await account("History");
    await seeAndClose("history", "Imported 16 tags");
    await account("Jump to…");
    await seeAndClose("palette", "New list");
    await account("Keyboard shortcuts");
    await seeAndClose("shortcuts", "In the tree");
    await app.button("Undo").click();
    await see("toast", "Undone: Imported");
  });

  test(`the other pages, ${look}`, async ({ server, visitor }) => {
    const admin = await Account.on(server, { isAdmin: true });
    const app = await visitor(admin, settings);
    const { page } = app;
    const { see, seeAndClose, sidebar } = inspector(app);
    const name = `Programming (${look})`;

    await page.goto("/ontologies");
    await see("ontologies-first", /There are none yet|Version \d/);
    await app.button("New ontology").click();
    await app.field("Name").fill(name);
    await app.field("Start from").selectOption({ label: "Starter: programming topics" });
    await see("new-ontology", "Require a description");
    await app.button("Create").click();
    await see("draft", /A draft of \d+ tags/);
    await app.button("Publish…").click();
    await see("publish", "Added");
    await app.button("Publish").click();
    await sidebar();
    await app.choose("web");
    await see("draft-tag", "Synonyms");
    await page.goto("/ontologies");
    await see("ontologies", "Version 1");
    await page.getByRole("listitem", { name }).getByRole("link", { name: "Browse" }).click();
    await see("browse", "Adopt all of it…");
    await app.button("Adopt all of it…").click();
    await seeAndClose("adopt", "Added");

    await page.goto("/settings");
    await app.field("Token name").fill("Nightly sync");
    await app.button("Create token").click();
    await see("settings", "cannot be shown again");
    await app.button("Delete account…").click();
    await seeAndClose("delete-account", "Delete for good");
    await page.goto("/admin");
    await see("admin", "Invitations work either way");
    await expect(async () => {
      await app.button("Invite someone").click();
      await expect(app.dialog).toBeVisible({ timeout: 2000 });
    }).toPass();
    await seeAndClose("invite", "within 7 days");
    await page.goto("/capture?url=https://example.org/&title=An example&text=Selected words");
    await see("capture", "Address");

    await page.context().clearCookies();
    await page.goto("/nowhere");
    await see("not-found", "There is nothing here");
    await page.goto("/sign-in");
    await see("sign-in", "Password");
    await page.goto(`/sign-up?link=${await createLink(await server.db(), null)}`);
    await see("sign-up", "Create your account");
    await page.goto(`/reset?link=${await createLink(await server.db(), admin.user.id)}`);
    await see("reset", "Choose a new password");
  });
}
