import { expect, test } from "./support/fixtures";

test("text in an editor that was closed, or reloaded, is a draft to go on with", async ({ me, app }) => {
  await app.open();
  await app.button("New item").click();
  await app.field("Text").fill("A first line\nand more");
  await app.page.reload();
  await app.button("Drafts: 1").click();
  await app.button("Continue").click();
  await app.button("Save").click();
  await expect.poll(() => me.titles()).toEqual(["A first line"]);
  await expect(app.button(/^Drafts/)).toBeHidden();
});

test("an old draft saves only what was changed in it, offline too, and in its list", async ({
  me,
  app,
  context,
}) => {
  const [{ id }, list] = [
    await me.api("POST /items", { title: "Note", body: "first" }),
    await me.api("POST /lists", { name: "Queue" }),
  ];
  await app.open();
  const leaveAsDraft = async (title: string) => {
    await app.field("Title").fill(title);
    await app.button("Close").click();
  };
  await app.button("Edit Note").click();
  await leaveAsDraft("Renamed");
  await app.button("Queue").click();
  await expect(app.page.getByText("This list is empty")).toBeVisible();
  await app.button("New item").click();
  await leaveAsDraft("Queued");
  await me.api(`PATCH /items/${id}`, { body: "second", tags: ["later"] });

  await context.setOffline(true);
  for (const count of [2, 1]) {
    await app.button(`Drafts: ${count}`).click();
    await app.button("Continue").first().click();
    await app.button("Save").click();
  }
  await context.setOffline(false);
  await expect.poll(() => me.titles()).toEqual(["Queued", "Renamed"]);
  expect([await me.api(`GET /items/${id}`), await me.titles({ list: list.id })]).toMatchObject([
    { body: "second", tags: [{ path: ["later"] }] },
    ["Queued"],
  ]);
});

test("a text never writes over one that was saved elsewhere meanwhile, and Cancel can be taken back", async ({
  me,
  app,
}) => {
  const { id } = await me.api("POST /items", { title: "Note", body: "first" });
  await app.open();
  await app.button("Edit Note").click();
  await app.field("Text").fill("mine");
  await me.api(`PATCH /items/${id}`, { body: "theirs" });
  await app.button("Cancel").click();
  await app.button("Keep as a draft").click();
  await app.button("Drafts: 1").click();
  await app.button("Continue").click();
  await app.button("Save").click();
  await expect(app.toast("was changed elsewhere")).toBeVisible();
  await app.button("Drafts: 1").click();
  await expect(app.field("Draft")).toHaveValue("mine");
  expect((await me.api(`GET /items/${id}`)).body).toBe("theirs");
});

test("a description that is being typed is saved by Back, and kept if its tag is deleted", async ({
  me,
  app,
}) => {
  await me.grow("a", "b");
  await app.open();
  await app.choose("a");
  await app.choose("b");
  await app.field("Description").fill("About b");
  await app.page.goBack();
  await expect.poll(async () => (await me.api("GET /tags/find?q=b")).description).toBe("About b");
  await app.field("Description").fill("About a");
  await me.api(`DELETE /tags/${await me.id("a")}`);
  await app.button("Drafts: 1").click();
  await expect(app.field("Draft")).toHaveValue("About a");
});
