import { readFile } from "node:fs/promises";
import { sql } from "drizzle-orm";
import { Account } from "./support/account";
import { expect, test } from "./support/fixtures";

const SKOS = `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<urn:animal> a skos:Concept ; skos:prefLabel "animal"@en, "Tier"@de .
<urn:dog> a skos:Concept ; skos:prefLabel "dog"@en, "Hund"@de ; skos:broader <urn:animal>, <urn:absent> .`;

test("a dropped file is previewed first, then imported in the chosen language and place, and one undo takes it back", async ({
  me,
  app,
}) => {
  await me.grow("zoo > Tier");
  await app.open();
  const dataTransfer = await app.page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "animals.ttl"));
    return transfer;
  }, SKOS);
  await app.page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  await expect(app.field("Format")).toContainText("SKOS (detected)");
  await expect(app.field("Encoding")).toContainText("utf-8 (detected)");
  await expect(app.field("Warnings")).toContainText("urn:absent");
  await app.field("Language").selectOption("de");
  await app.page.getByRole("combobox", { name: "Import under" }).fill("zoo");
  await app.page.keyboard.press("Enter");
  await expect(app.field("Preview").getByRole("listitem")).toHaveText(["zooexists", "Tierexists", "Hundnew"]);
  await me.expectStored("zoo(Tier)");

  await app.button("Import").click();
  await me.expectStored("zoo(Tier(Hund))");
  await app.button("Undo", app.toast("Imported 1 tag from “animals.ttl”")).click();
  await me.expectStored("zoo(Tier)");
});

test("bad text gets its line and changes nothing, and can be put right or read as another format", async ({
  me,
  app,
}) => {
  await app.open();
  await app.button("Import a file").click();
  await app.field("Or paste text").fill("a > b\nc >  > d");
  await app.button("Preview").click();
  await expect(app.dialog.getByRole("alert")).toContainText("Line 2");
  await expect(app.button("Import")).toBeDisabled();
  await app.button("Back").click();
  await expect(app.field("Or paste text")).toHaveValue("a > b\nc >  > d");
  await app.field("Or paste text").fill("a:\n  b:");
  await app.button("Preview").click();
  await app.field("Format").selectOption("keywords");
  await expect(app.field("Preview").getByRole("listitem")).toHaveText(["a:new", "b:new"]);
  await me.expectStored("");
});

for (const megabytes of [2, 12]) {
  test(`a ${megabytes} MB upload is read whole`, async ({ me, app }) => {
    const buffer = Buffer.from(
      `first > tag\n${`# ${"x".repeat(1021)}\n`.repeat(megabytes * 1024)}last > tag\n`,
    );
    await app.open();
    await app.importFile({ name: "large.txt", mimeType: "text/plain", buffer });
    await me.expectStored("first(tag) last(tag)");
  });
}

test("a branch is downloaded under its own name", async ({ me, app }) => {
  await me.grow('東京 "x" > b', "other");
  await app.open();
  await app.menu('東京 "x"', "Export branch…");
  await app.dialog.getByLabel("Indented keywords").check();
  const [download] = await Promise.all([app.page.waitForEvent("download"), app.button("Download").click()]);
  expect([download.suggestedFilename(), await readFile(await download.path(), "utf8")]).toEqual([
    "東京 -x-.txt",
    '東京 "x"\n\tb\n',
  ]);
});

test("small files that follow each other in a thread each reach their own user, around refused ones", async ({
  server,
}) => {
  const users = [await Account.on(server), await Account.on(server)];
  await Promise.all(
    users.map(async (user, number) => {
      const names = ["a", "b", "c"].map((letter) => `${letter}${number}`);
      for (const name of names) await user.api("POST /import?format=paths", name);
      expect((await user.try("POST /import?format=json", "{")).status).toBe(422);
      expect((await user.api("GET /export?format=paths")).trim().split("\n")).toEqual(names);
    }),
  );
});

test("an import shows its progress, holds up no other user, and leaves nothing behind if the server is killed", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  const [me, other] = [await Account.on(server), await Account.on(server)];
  const app = await visitor(me);
  await app.open();
  await app.button("Import a file").click();
  const rows = Array.from({ length: 9000 }, (_, n) => `Item ${n},group > tag ${n}`);
  await app.dialog.locator("[type=file]").setInputFiles({
    name: "many.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`title,tags\n${rows.join("\n")}`),
  });
  await expect(app.dialog).toContainText("9,001 new tags · 9,000 new items");

  // The import writes its tags, and then waits at the first tagging.
  const db = await server.db();
  await db
    .transaction(async (tx) => {
      await tx.execute(sql`lock table taggings in share mode`);
      await app.button("Import").click();
      await expect(app.dialog.getByRole("progressbar", { name: "Saving…" })).toHaveAttribute(
        "value",
        /^[1-9]/,
      );
      await other.grow("unaffected");
      server.process.kill("SIGKILL");
      await expect(app.dialog.getByRole("alert")).toContainText("cannot be reached");
    })
    .catch((error: Error) => expect(String(error.cause ?? error)).toMatch(/CONNECTION|terminating|ECONN/));

  await server.stop();
  await server.start();
  await me.expectStored("");
  expect([await me.titles(), (await me.api("GET /history")).changes]).toEqual([[], []]);
  await app.button("Import").click();
  await expect(app.toast("Imported 9,001 tags and 9,000 items")).toBeVisible({ timeout: 40_000 });
});
