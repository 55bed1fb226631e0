import { Account, call } from "../support/account";
import type { App } from "../support/app";
import { thesaurus } from "../support/corpus";
import { expect, test } from "../support/fixtures";
import { inspect, SCREENS } from "./inspector";

async function publish(curator: App, version: number) {
  await curator.button("Publish", curator.dialog).click();
  await expect(curator.toast(`Published version ${version}`)).toBeVisible();
}

for (const screen of SCREENS) {
  test(`${screen.name}: a thesaurus is imported, edited, merged, translated and published, followed, and read by a visitor`, async ({
    server,
    me,
    visitor,
  }) => {
    test.slow();
    const admin = await Account.on(server, { isAdmin: true });
    const [name, slug] = [`Astronomy on a ${screen.name}`, `astronomy-${screen.name}`];
    const { id } = await admin.api("POST /ontologies", { name });
    const [curator, user] = [await visitor(admin, screen.options), await visitor(me, screen.options)];
    const [desk, own] = [inspect(curator, screen), inspect(user, screen)];
    const draftId = async (q: string) => (await admin.api(`GET /tags/find?ontology=${id}&q=${q}`)).id;
    const tool = (label: string | RegExp) =>
      curator.button(label, curator.page.getByRole("group", { name: "Curating" })).click();

    await curator.open(`/ontologies/${id}/draft`);
    await desk.sidebar();
    await curator.importFile(thesaurus());
    await admin.api(`POST /ontologies/${id}/publish`);
    await me.api(`POST /ontologies/${id}/adopt`, {});
    await me.api("POST /items", { title: "A paper", tags: ["Quintessence"] });

    // The follower proposes a synonym.
    await me.api(`PATCH /tags/${await me.id("Dark energy")}`, { synonyms: ["Lambda"] });
    await user.open(`/?tag=${await me.id("Dark energy")}`);
    if (own.phone) await user.button("Tag details").click();
    await user.button(/^Propose/).click();
    await user.field("Note").fill("As the papers call it");
    await own.see("propose", "Lambda");
    await user.button("Send").click();
    await expect(user.toast("Sent to the curators")).toBeVisible();

    const [energy, loser] = [await draftId("Dark energy"), await draftId("Quintessence")];
    await curator.open(`/ontologies/${id}/draft?tag=${energy}`);
    await curator.field("Code").fill("523.1");
    await curator.button("Add a note").click();
    await curator.field("The note").fill("Not for dark matter.");
    await curator.field("Type").selectOption("scope");
    await desk.see("draft-note", "In language");
    await curator.button("Add").click();
    await curator.page.getByRole("combobox", { name: "Add a related tag" }).fill("Dark matter");
    await curator.page.keyboard.press("Enter");
    await expect(curator.page.getByRole("region", { name: "Related" })).toContainText("Dark matter");

    await tool("Translate");
    await curator.field("Into the language").fill("fr");
    await expect(curator.field("Translations")).toBeVisible();
    while (await curator.field("Dark energy in French").isHidden()) await curator.button("Show more").click();
    await curator.field("Dark energy in French").fill("Énergie noire");
    await curator.page.keyboard.press("Enter");
    await curator.expectSaved();
    await curator.page.keyboard.press("Escape");
    await desk.see("draft-tag", "Énergie noire");

    await tool(/^Proposals/);
    await desk.see("proposals", "As the papers call it");
    await curator.field("Answer").fill("Thank you");
    await curator.button("Accept").click();
    await desk.seeAndClose("proposal-accepted", /^accepted$/);

    await tool("Checks");
    await curator.dialog.getByText("No name in one of the languages").click();
    await desk.seeAndClose("checks", /has no name in French/);

    await curator.open(`/ontologies/${id}/draft?tag=${loser}`);
    await curator.button(/^Merge into/).click();
    await curator.dialog.getByRole("combobox").fill("Dark energy");
    await curator.page.keyboard.press("Enter");
    await curator.expectSaved();

    await curator.button("Ontology settings").click();
    await curator.dialog.getByLabel("Make it public").check();
    await curator.field("Its address, after /v/").fill(slug);
    await curator.button("Save").click();
    await curator.button("Publish…").click();
    await desk.see("publish-differences", "523.1");
    await publish(curator, 2);
    await tool("Versions");
    await desk.seeAndClose("versions", "523.1");

    await user.open();
    await own.sidebar();
    await user.button(/Review the update/).click();
    await user.field("Language").selectOption("fr");
    await own.see("update-with-merge", "Énergie noire");
    await expect(user.dialog.getByRole("list", { name: /^Merged/ })).toContainText("Quintessence");
    await user.button("Update").click();
    await expect
      .poll(async () => (await me.api("GET /items")).items[0].tags[0].path.at(-1))
      .toBe("Énergie noire");
    expect((await me.api(`GET /ontologies/${id}/proposals`)).proposals).toMatchObject([
      { status: "accepted", answer: "Thank you" },
    ]);
    await user.page.goto(`/ontologies/${id}?tag=${energy}`);
    await own.see("browser-tag", "Not for dark matter.");

    const { page } = await visitor(undefined, { ...screen.options, javaScriptEnabled: false });
    await page.goto(`/v/${slug}`);
    await page.getByRole("searchbox").fill("energie");
    await page.keyboard.press("Enter");
    await page
      .getByRole("link", { name: /Dark energy$/ })
      .first()
      .click();
    await expect(page.getByRole("main")).toContainText("Lambda");
    await page.goto(`/v/${slug}/tags/${loser}`);
    await page.getByRole("link", { name: "French" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText("Énergie noire");

    for (const [look, path, text] of [
      ["home", "", "Top tags"],
      ["tag", `/tags/${energy}`, "Lambda"],
      ["search", "/1?q=dark", "earlier version"],
    ]) {
      await user.page.goto(`/v/${slug}${path}`);
      await own.see(`public-${look}`, text!);
    }
  });

  test(`${screen.name}: a table's columns are given other roles in the preview`, async ({ me, visitor }) => {
    const app = await visitor(me, screen.options);
    const { see, sidebar } = inspect(app, screen);
    await app.open();
    await sidebar();
    await app.button("Import, export and more").click();
    await app.pick("Import…");
    await app
      .field("Or paste text")
      .fill(
        "Class code,Class title,Common name,Owner\n1,Agriculture,Farms,Ministry\n11,Crop production,Crops,\n",
      );
    await app.button("Preview").click();
    await see("import-columns", "column “Owner”: 1");
    await app.field("Role of Common name").selectOption("name");
    await expect(app.field("Preview").getByRole("listitem")).toHaveText(["Farmsnew", "Cropsnew"]);
    await app.button("Import", app.dialog).click();
    await me.expectStored("Farms(Crops)");
  });
}

test("a public ontology gives Turtle, downloads and reconciliation, and nothing while it is private", async ({
  server,
}) => {
  const admin = await Account.on(server, { isAdmin: true });
  const { id } = await admin.api("POST /ontologies", { name: "Birds", slug: "birds" });
  await admin.api(`POST /import?ontology=${id}`, "code,name,name@fr\n1,Bird,Oiseau\n11,Barn owl,Effraie\n");
  await admin.api(`POST /ontologies/${id}/publish`);
  await admin.api(`POST /tags?ontology=${id}`, { name: "Unpublished" });
  const ask = (path: string, headers = {}, body?: string) =>
    call(`${server.url}/v/birds${path}`, null, body ? "POST" : "GET", body, headers);
  const paths = ["", "/1", "/download?format=paths", "/reconcile", "/reconcile/suggest?prefix=bar"];
  for (const path of paths) expect((await ask(path)).status, path).toBe(404);

  await admin.api(`PATCH /ontologies/${id}`, { public: true });
  for (const path of paths)
    expect(await ask(path), path).toMatchObject({
      status: 200,
      text: expect.not.stringMatching(/Unpublished|@example/),
    });
  expect((await ask("", { accept: "text/turtle" })).text).toContain('"Effraie"@fr');
  expect((await ask("/reconcile/suggest?prefix=bar")).body.result).toMatchObject([{ name: "Barn owl" }]);

  const queries = JSON.stringify({ a: { query: "effraie" }, b: { query: "11" }, c: { query: "zebra" } });
  const { body, headers } = await ask("/reconcile", {}, String(new URLSearchParams({ queries })));
  const owl = { result: [{ name: "Barn owl", match: true }] };
  expect([body, headers.get("access-control-allow-origin")]).toMatchObject([
    { a: owl, b: owl, c: { result: [] } },
    "*",
  ]);
});
