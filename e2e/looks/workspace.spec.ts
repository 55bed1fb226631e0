import { COLORS } from "@/lib/model/tags/fields";
import { expect, test } from "../support/fixtures";
import { inspect, SCREENS } from "./inspector";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

for (const screen of SCREENS) {
  test(`the workspace, ${screen.name}`, async ({ me, visitor }) => {
    const app = await visitor(me, screen.options);
    const { page } = app;
    const { see, seeAndClose, sidebar, account, phone } = inspect(app, screen);
    await app.open();
    await see("empty", "Start your tag tree");

    await app.button("Import a file").click();
    await see("import", "Or paste text");
    await app.field("Or paste text").fill("cooking > bread\ncooking > bread\ncooking > soups > cold\ngarden");
    await app.button("Preview").click();
    await see("import-preview", "5 new tags");
    await app.button("Back").click();
    await app.field("Or paste text").fill("a:\n  - [unclosed");
    await app.button("Preview").click();
    await seeAndClose("import-refused", "Nothing was imported");
    await account("History");
    await seeAndClose("history-empty", "Nothing has changed yet");
    await sidebar();
    await app.button("Create a tag").click();
    await page.keyboard.type("first");
    await page.keyboard.press("Enter");
    await app.button("New tag").click();
    await page.keyboard.type("First");
    await page.keyboard.press("Enter");
    await see("name-refused", /already/);
    await page.keyboard.press("Escape");
    await app.button("All items").click();
    await see("no-items", "No items yet");
    await app.button("Undo").click();

    await app.button("Try an example").click();
    await expect(page.locator("strong", { hasText: "programming" })).toBeVisible();
    await see("all-items", "Narrow by");
    await sidebar();
    await see("tree", "16 tags");
    await app.row("rails").first().click({ button: "right" });
    await seeAndClose("row-menu", "Make root");
    await app.menu("gems", "Move to…");
    await page.keyboard.type("r");
    await seeAndClose("move", "Put first, not last");
    await app.menu("gems", "Also under…");
    await seeAndClose("also-under", "It stays where it is");
    await app.menu("gems", "Merge into…");
    await page.keyboard.type("zzz");
    await seeAndClose("merge", "No tag that fits");
    await app.lift("gems");
    await app.hover("into", "databases");
    await see("drag", "Last, in “databases”");
    await page.keyboard.press("Escape");
    await app.release();
    await app.lift("ruby");
    await app.hover("into", "gems");
    await see("drag-blocked", "which is inside it");
    await page.keyboard.press("Escape");
    await app.release();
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
    await app.field("Name", app.dialog).fill("Later");
    await see("new-list", "New entries go");
    await app.button("Create").click();
    await see("list-empty", "This list is empty");
    await sidebar();

    for (const [n, name] of [
      "programming",
      "ruby",
      "rails",
      "databases",
      "Postgres",
      "web",
      "cooking",
      "travel",
    ].entries())
      await me.api(`PATCH /tags/${await me.id(name)}`, { color: COLORS[n] });

    await app.choose("programming");
    await app.button("Star: Rails guides").click();
    await see("tag", "3 items");
    if (phone) await app.button("Tag details").click();
    if (phone) await seeAndClose("tag-details", "Also under");
    await app.field("Select Rails guides").check();
    await see("selection", "1 selected");
    await app.button("Add tags…").click();
    await page.keyboard.type("web, docs,");
    await seeAndClose("add-tags", "docs");
    await app.button("Remove tags…").click();
    await app.button("Remove tags", app.dialog).click();
    await seeAndClose("remove-tags", "Choose at least one tag");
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
    await app.button("Actions for Rails guides").click();
    await seeAndClose("item-menu", "Remove from list");
    await page.getByRole("combobox", { name: "Search items" }).fill("#r");
    await see("completion", "programming › ruby");
    await app.search("#ruby #nope");
    await see("query-error", "There is no tag");
    await app.search("nothing at all");
    await see("no-match", "Nothing matches");
    await app.button("Save this search").click();
    await seeAndClose("save-search", "Query");

    await app.button("Account and more").click();
    await seeAndClose("account-menu", "Sign out");
    await account("History");
    await see("history", "Imported 16 tags");
    await me.api("POST /items", { title: "In the way", tags: ["gems"] });
    await app.button(/^Take back: Imported/).click();
    await see("history-refused", "cannot be taken back");
    await app.button("Deleted items").click();
    await see("deleted-none", "Items that you delete wait here");
    await me.api("POST /items/delete", { q: "Rails guides" });
    await seeAndClose("deleted", "Restore");
    await account("Jump to…");
    await seeAndClose("palette", "New list");
    await account("Keyboard shortcuts");
    await seeAndClose("shortcuts", "In the tree");
    await me.grow("from a script");
    await expect(app.page.getByText("17 tags")).toBeAttached();
    await app.button("Undo").click();
    await see("undo-script", "Undo what a script did?");
    await app.button("Undo", app.dialog).click();
    await see("toast", "Undone: Created");
  });
}
