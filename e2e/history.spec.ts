import { expect, test } from "./support/fixtures";

test("behind 300 changes of a script, a deleted note is found and restored, and any change taken back", async ({
  me,
  app,
}) => {
  const list = await me.api("POST /lists", { name: "Queue" });
  for (const title of ["First", "A precious note", "Last"]) {
    const { id } = await me.api("POST /items", { title, body: "Its text", tags: ["kept"] });
    await me.api(`POST /lists/${list.id}/items`, { ids: [id] });
  }
  await me.grow("other");
  await app.open();
  await app.menu("other", "Indent");
  await app.button("Actions for A precious note").click();
  await app.pick("Delete");
  await app.expectSaved();
  for (let n = 0; n < 300; n++) await me.api("PUT /items/by-ref/sensor/1", { title: `Reading ${n}` });

  await app.button("History").click();
  await app.button("Deleted items").click();
  await app.field("Search the deleted items").fill("precious");
  await expect(app.dialog.getByRole("listitem")).toHaveText([/A precious note.*kept.*In Queue/]);
  await app.button("Restore: A precious note").click();
  await expect(app.toast("Restored “A precious note”")).toBeVisible();
  expect(await me.titles({ list: list.id, q: "#kept" })).toEqual(["First", "A precious note", "Last"]);

  await app.button("Changes").click();
  await app.field("Search the changes").fill("");
  await app.field("Show what scripts did").uncheck();
  await expect(app.dialog.getByRole("listitem")).toContainText(["Restored", "Deleted", "Moved"]);
  await app.button("Take back: Moved “other” under “kept”").click();
  await expect(app.toast("Took back")).toBeVisible();
  await me.expectStored("kept other");
  await app.button("Take back: Moved “other” under “kept”").click();
  await expect(app.dialog.getByRole("alert")).toContainText("later changes have left nothing of it");
  await app.button("Undo", app.toast("Took back")).click();
  await me.expectStored("kept(other)");

  const first = await me.api("GET /history?limit=200");
  const second = await me.api(`GET /history?before=${first.next}`);
  expect([first.changes.length + second.changes.length, second.next]).toEqual([
    first.changes[0].revision,
    null,
  ]);
});

for (const count of [3, 120]) {
  test(`"Select all" of ${count} items, sent later, leaves alone those that have arrived since`, async ({
    me,
    app,
    context,
  }) => {
    await me.api(
      "POST /import?format=items",
      `title\n${Array.from({ length: count }, (_, n) => `seen ${n}`).join("\n")}`,
    );
    await app.open();
    await expect(app.page.getByText(`${count} items`, { exact: true })).toBeVisible();
    await context.setOffline(true);
    await app.page
      .getByRole("checkbox", { name: /^Select seen/ })
      .first()
      .check();
    await app.button(`Select all ${count}`).click();
    await app.button("Delete").click();
    await me.api("POST /import?format=items", "title,created\nnew,\nbackdated,2001-01-01");
    await context.setOffline(false);
    await app.expectSaved();
    expect(await me.titles()).toEqual(["new", "backdated"]);
  });
}

test('an item that arrives after "Select all" shows unticked, and stays', async ({ me, app }) => {
  await me.api(
    "POST /import?format=items",
    `title\n${Array.from({ length: 120 }, (_, n) => `seen ${n}`).join("\n")}`,
  );
  await app.open();
  await app.field("Select the items shown").check();
  await app.button("Select all 120").click();
  await me.api("POST /items", { title: "newcomer" });
  await expect(app.field("Select newcomer")).not.toBeChecked();
  await expect(app.page.getByText("120 selected")).toBeVisible();
  await app.button("Delete").click();
  await expect.poll(() => me.titles()).toEqual(["newcomer"]);
});
