import { Account } from "./support/account";
import type { App } from "./support/app";
import { haystack } from "./support/corpus";
import { expect, test } from "./support/fixtures";

async function beginOntology(admin: App, name: string) {
  await admin.page.goto("/ontologies");
  await admin.button("New ontology").click();
  await admin.field("Name").fill(name);
}

async function publish(app: App, version: number, note: string) {
  await app.field("Note").fill(note);
  await app.button("Publish").click();
  await expect(app.toast(`Published version ${version}`)).toBeVisible();
}

const group = (app: App, name: string) =>
  app.dialog.getByRole("list", { name, exact: true }).getByRole("listitem");

async function rename(app: App, from: string, to: string) {
  await app.menu(from, "Rename");
  await app.page.keyboard.type(to);
  await app.page.keyboard.press("Enter");
}

test("an admin publishes two versions, and a user adopts one, edits it, and updates to the other", async ({
  server,
  me,
  app,
  visitor,
}) => {
  const admin = await visitor(await Account.on(server, { isAdmin: true }));
  await beginOntology(admin, "Buildings");
  await admin.button("Create").click();
  await admin.importFile(haystack());
  await expect(admin.page.getByText("A draft of 109 tags")).toBeVisible();
  const id = admin.page.url().split("/").at(-2)!;
  await admin.button("Publish…").click();
  await expect(admin.dialog).toContainText("Added 109");
  await publish(admin, 1, "The first");
  const roots = (await me.api(`GET /ontologies/${id}/versions/1`)).tags.filter(
    (tag: { depth: number }) => tag.depth === 0,
  );
  const [site, equip, third, fourth, fifth] = roots.map((tag: { name: string }) => tag.name);

  await me.grow(`${site} > my own`);
  await app.page.goto("/ontologies");
  await app.page.getByRole("listitem", { name: "Buildings" }).getByRole("link", { name: "Browse" }).click();
  await app.field("Filter tags").fill(equip);
  await expect(app.row(equip).first()).toBeVisible();
  await app.button("Adopt all of it…").click();
  await expect(group(app, "Joined with a tag of yours")).toHaveText([site]);
  await app.button("Adopt").click();
  await expect(app.page.getByText("110 tags", { exact: true })).toBeVisible();
  await expect(app.tree.getByRole("treeitem", { selected: true })).toBeInViewport();
  await app.button("Collapse all").click();
  await app.choose(equip);
  await expect(app.panel).toContainText("From Buildings, version 1");
  await rename(app, equip, "gear");
  await me.api("POST /items", { title: "In use", tagIds: [await me.id(fourth)] });

  await rename(admin, equip, "assets");
  await rename(admin, site, "places");
  await admin.drag(third, "into", "places");
  await admin.button("Collapse all").click();
  for (const name of [fourth, fifth]) {
    await admin.row(name).click({ button: "right" });
    await admin.page.getByRole("menuitem", { name: /^Delete/ }).click();
    if (await admin.dialog.isVisible()) {
      await admin.dialog.getByLabel("the whole branch").check();
      await admin.button("Delete", admin.dialog).click();
    }
  }
  await admin.button("Publish…").click();
  await expect(group(admin, "Renamed")).toHaveText([
    `placesName${site} → places`,
    `assetsName${equip} → assets`,
  ]);
  await expect(group(admin, "Moved")).toHaveText([new RegExp(`^places › ${third}.* → places$`)]);
  await publish(admin, 2, "Tidied up");

  await app.page.reload();
  await app.button(/Review the update/).click();
  await expect(app.dialog).toContainText("Tidied up");
  await expect(group(app, "Renamed")).toHaveText([`placesName${site} → places`]);
  await expect(group(app, "Kept as you have it")).toHaveText([
    "gearNot renamed to “assets”: you renamed it.",
    `${fourth}Not removed: you have made use of it.`,
  ]);
  await app.button("Update").click();
  await expect.poll(() => app.rows()).toMatch(new RegExp(`^places gear ${fourth} (?!${fifth})`));
  expect(await me.titles({ q: `#"> ${fourth}"` })).toEqual(["In use"]);
  await expect(app.button(/Review the update/)).toBeHidden();

  await app.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.rows()).toMatch(new RegExp(`^${site} gear ${third} ${fourth} ${fifth}`));
  await app.button(/Review the update/).click();
  await admin.page.goto("/ontologies");
  await expect(admin.page.getByRole("listitem", { name: "Buildings" })).toContainText("1 follower");
  await app.button("Stop following").click();
  await expect(app.button(/Review the update/)).toBeHidden();
  await expect(app.panel).not.toContainText("From Buildings");
});

test("two admins share a draft live, and publishing lists the tags that lack a required description", async ({
  server,
  visitor,
}) => {
  const [one, two] = [
    await Account.on(server, { isAdmin: true }),
    await Account.on(server, { isAdmin: true }),
  ];
  const { id } = await one.api("POST /ontologies", { name: "Strict", requireDescriptions: true });
  await one.api(`POST /import?ontology=${id}`, "a:\n  description: Has one\nb:\n");
  const [first, second] = [await visitor(one), await visitor(two)];
  for (const app of [first, second]) await app.open(`/ontologies/${id}/draft`);
  await first.drag("b", "into", "a");
  await second.button("Expand all").click();
  await second.expectRows("a .b");
  await second.button("Undo").first().click();
  await expect(second.dialog).toContainText("Undo what another admin did?");
  await second.button("Undo", second.dialog).click();
  await first.expectRows("a b");

  await first.button("Publish…").click();
  await expect(group(first, "Without a description")).toHaveText(["b"]);
  await expect(first.button("Publish")).toBeDisabled();
  await one.expectStored("");
  await two.api(`DELETE /ontologies/${id}`);
  await expect(second.page.getByText("There is nothing here")).toBeVisible({ timeout: 30_000 });
});

test("a starter is published as it comes, a branch of it adopted under a tag, and the ontology deleted", async ({
  server,
  me,
  app,
  visitor,
}) => {
  const admin = await visitor(await Account.on(server, { isAdmin: true }));
  await beginOntology(admin, "Equipment");
  await admin.dialog.getByLabel("Require a description").check();
  await admin.field("Start from").selectOption({ label: "Starter: building equipment" });
  await admin.button("Create").click();
  await admin.button("Publish…").click();
  await publish(admin, 1, "");

  await me.grow("work");
  await app.page.goto(admin.page.url().replace("/draft", ""));
  await app.choose("point");
  await app.button("Adopt this branch…").click();
  await app.page.getByRole("combobox", { name: "Put it under" }).fill("work");
  await app.page.keyboard.press("Enter");
  await expect(group(app, "Added").first()).toHaveText("work › point");
  await app.button("Adopt").click();
  await me.expectStored("work(point(sensor cmd sp))");

  await admin.page.goto("/ontologies");
  await admin.button("Actions for Equipment").click();
  await admin.pick("Delete…");
  await admin.button("Delete for good").click();
  await expect(admin.toast("Deleted “Equipment”")).toBeVisible();
  await me.expectStored("work(point(sensor cmd sp))");
  await me.api("POST /undo");
  await me.expectStored("work");
  await me.api("POST /redo");
  await me.expectStored("work(point(sensor cmd sp))");
});
