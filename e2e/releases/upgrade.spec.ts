import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "../support/fixtures";
import type { Server } from "../support/server";
import { apiOf, contentOf, EMAIL, SAMPLES, sendKeyed, unpackDataFolder, walkHistory } from "./sample";

// Later releases may add fields to an answer, so each is matched, not compared.

for (const release of readdirSync(SAMPLES)) {
  const file = (name: string) => path.join(SAMPLES, release, name);
  const expected = JSON.parse(readFileSync(file("expected.json"), "utf8"));
  const fromDataFolder = ({ data }: Server) => unpackDataFolder(file("data.tar.br"), data);
  const fromBackup = async (server: Server) =>
    expect(await server.cli(["restore", file("instance.backup")])).toMatchObject({ code: 0 });

  for (const [what, prepare] of Object.entries({ "data folder": fromDataFolder, backup: fromBackup })) {
    test(`the ${what} of ${release} opens whole, with its receipts and undo history`, async ({
      ownServer,
    }) => {
      const server = await ownServer({ prepare, env: { TZ: "Europe/Berlin" } });
      const api = apiOf(server.url, expected.token);
      expect(await sendKeyed(api)).toEqual(expected.receipt);
      for (const [read, answer] of Object.entries<object>(expected.answers))
        expect(await api(`GET ${read}`), read).toMatchObject({ ...answer });
      expect(await contentOf(api)).toMatchObject(expected.content);
      expect(await walkHistory(api)).toMatchObject(expected.history);

      for (const state of expected.history.toReversed().slice(1)) {
        await api("POST /redo");
        expect(await contentOf(api)).toMatchObject(state);
      }
      expect(await api(`POST /ontologies/${expected.ontology}/adopt`, {})).toMatchObject({
        added: [["later"]],
        removed: [["shared", "dropped"]],
        edited: [],
      });
      const { items } = await apiOf(server.url, expected.historian)("GET /items?sort=oldest");
      expect(items.map((item: { createdAt: string }) => item.createdAt)).toEqual(
        ["0001-01-01", "0024-03-05", "1859-11-24"].map((day) => `${day}T00:00:00.000Z`),
      );
      expect(await server.cli(["check"])).toMatchObject({ code: 0 });
    });
  }

  test(`the export of ${release} imports whole`, async ({ server, me }) => {
    expect((await me.api("POST /import", readFileSync(file("export.json")))).warnings).toEqual([]);
    const { searches, ...content } = expected.content;
    expect(await contentOf(apiOf(server.url, me.token))).toMatchObject({
      ...content,
      searches: searches.map(({ name, q }: { name: string; q: string }) => ({ name, q })),
    });
  });

  test(`the commands and drafts that wait in a browser from ${release} are taken up`, async ({
    ownServer,
    visitor,
  }) => {
    const server = await ownServer({ prepare: fromDataFolder });
    const api = apiOf(server.url, expected.token);
    const app = await visitor(undefined, {
      baseURL: server.url,
      storageState: { cookies: [], origins: [{ ...expected.browser, origin: server.url }] },
    });
    // Waiting commands expire, so the page is put back to when they were made.
    await app.page.clock.setFixedTime(expected.answers["/history"].changes[0].at);
    await app.signIn(EMAIL);
    await app.expectRows("languages web shared seen");
    await app.expectSaved();

    const titles = async (q: string) =>
      (await api(`GET /items?q=${q}`)).items.map((item: { title: string }) => item.title);
    expect(await titles("%23seen")).toEqual(["Sent once", "Pump", "Ruby guides"]);
    expect(await titles("offline")).toEqual(["Written offline"]);
    await app.button("Drafts: 1").click();
    await expect(app.field("Draft")).toHaveValue("Left as a draft");
  });
}
