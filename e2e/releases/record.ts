import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/lib/server/db/package-root";
import { PASSWORD } from "../support/account";
import type { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import {
  apiOf,
  contentOf,
  EMAIL,
  packDataFolder,
  SAMPLES,
  sendKeyed,
  unpackDataFolder,
  walkHistory,
  type Api,
} from "./sample";

const checkout = process.env.TAGTREE_RELEASE ?? packageRoot;

/** One of each kind of row and of change, with a change left to redo. */
async function fill(api: Api) {
  const idOf = async (q: string, more = "") => (await api(`GET /tags/find?q=${q}${more}`)).id;
  await api(
    "POST /import?format=paths",
    "languages > Ruby\nlanguages > 東京\nweb > http\nold > http\nshared",
  );
  const [ruby, web] = [await idOf("Ruby"), await idOf("web")];
  await api(`PATCH /tags/${ruby}`, {
    synonyms: ["rb", "rubby"],
    hiddenSynonyms: ["rubby"],
    alsoUnder: [web],
    kind: "language",
    description: "Red",
    color: "red",
    code: "005.133",
    language: "en",
    labels: [{ role: "name", text: "ルビー", language: "ja" }],
    notes: [{ type: "scope", text: "Not the gem", language: "en" }],
    matches: [{ type: "exact", iri: "https://example.org/ruby" }],
    related: [await idOf("shared")],
  });
  const guide = await api("POST /items", {
    title: "Guides",
    url: "https://example.org/ä",
    body: "Straße",
    tags: ["rb", "old"],
  });
  const note = await api("POST /items", { title: "A deleted note", body: "Its *text*", tags: ["web"] });
  const pump = await api("PUT /items/by-ref/device/7", { title: "Pump" });
  const list = await api("POST /lists", { name: "Queue", addAt: "first" });
  await api(`POST /lists/${list.id}/items`, { ids: [guide.id, note.id, pump.id] });
  await api("POST /searches", { name: "Reading", q: "#Ruby or list:Queue" });
  await api("POST /searches", { name: "Broadly", q: "languages", match: "broad" });
  await sendKeyed(api);
  await api(`PATCH /items/${guide.id}`, { title: "Ruby guides" });
  await api("POST /items/mark", { ids: [guide.id], unread: true, starred: true });
  await api("POST /items/mark", { ids: [note.id], archived: true });
  await api(`DELETE /items/${note.id}`);
  await api(`POST /tags/${await idOf("old")}/merge`, { into: web });

  const { id } = await api("POST /ontologies", { name: "Shared" });
  await api(`POST /import?format=paths&ontology=${id}`, "shared > term\nshared > dropped");
  await api(`POST /ontologies/${id}/publish`, { note: "The first" });
  await api(`POST /ontologies/${id}/adopt`, {});
  await api(`DELETE /tags/${await idOf("dropped", `&ontology=${id}`)}?ontology=${id}`);
  await api(`POST /tags?ontology=${id}`, { name: "later", synonyms: ["newer"] });
  await api(`POST /ontologies/${id}/publish`, { note: "The second" });
  await api(`PATCH /ontologies/${id}`, { slug: "shared", public: true });
  await api(`POST /ontologies/${id}/proposals`, { tagId: web, note: "Others may want this" });

  await api("POST /tags/move", { ids: [web], place: "first" });
  await api(`DELETE /tags/${await idOf("languages")}?children=promote`);
  await api("POST /undo");
  return id;
}

/** What the browser holds after some work with no connection. */
async function workOffline(app: App) {
  const { page } = app;
  await app.signIn(EMAIL);
  await app.field("Select Pump").check();
  await page.context().setOffline(true);
  await app.button(/^Select all/).click();
  await app.button("Add tags…").click();
  await page.keyboard.type("seen,");
  await app.button("Add tags", app.dialog).click();
  await app.menu("web", "Move down");
  for (const [title, leave] of [
    ["Written offline", "Save"],
    ["Left as a draft", "Close"],
  ]) {
    await app.button("New item").click();
    await app.field("Title").fill(title!);
    await app.button(leave!).click();
  }
  await expect(app.status).toContainText("3 waiting");
  const storage = await page.context().storageState({ indexedDB: true });
  await page.close();
  return storage.origins[0];
}

test("record a sample of what this release stores", async ({ ownServer, visitor }) => {
  const commit = execFileSync("git", ["rev-parse", "--short", "HEAD"], { cwd: checkout, encoding: "utf8" });
  const folder = path.join(SAMPLES, commit.trim());
  mkdirSync(folder);
  const server = await ownServer({ bin: path.join(checkout, "lib/cli/bin.mjs") });
  async function account(email: string) {
    await server.cli(["user", "add", email, "--password-stdin"], PASSWORD);
    return (await server.cli(["token", "add", email])).stdout.trim();
  }
  const [token, historian] = [await account(EMAIL), await account("dates@example.org")];
  const api = apiOf(server.url, token);
  const ontology = await fill(api);
  await apiOf(server.url, historian)(
    "POST /import",
    "title,url,created\na,,0001-01-01\nb,,0024-03-05\nc,,1859-11-24",
  );

  const reads = [
    "/tags",
    "/items",
    "/items?q=%23rb strasse",
    "/items/facets",
    "/lists",
    "/searches",
    "/history",
    "/ontologies",
    `/ontologies/${ontology}/proposals`,
    `/tags/${(await api("GET /tags/find?q=Ruby")).id}`,
  ];
  reads.push(...[`/tags?`, `/history?`].map((read) => `${read}ontology=${ontology}`));
  reads.push(...[1, 2].map((version) => `/ontologies/${ontology}/versions/${version}`));
  const answers = Object.fromEntries(
    await Promise.all(reads.map(async (read) => [read, await api(`GET ${read}`)])),
  );
  const [content, receipt] = [await contentOf(api), await sendKeyed(api)];

  writeFileSync(path.join(folder, "export.json"), (await server.cli(["export", "--user", EMAIL])).stdout);
  await server.cli(["backup", path.join(folder, "instance.backup")]);
  await server.stop();
  packDataFolder(server.data, path.join(folder, "data.tar.br"));

  await server.start();
  const browser = await workOffline(await visitor(undefined, { baseURL: server.url }));
  // A page that is being closed may still get a command through, so the history is walked on a copy.
  const copy = await ownServer({
    ...server.options,
    prepare: ({ data }) => unpackDataFolder(path.join(folder, "data.tar.br"), data),
  });
  const history = await walkHistory(apiOf(copy.url, token));
  const expected = { token, historian, ontology, answers, content, receipt, browser, history };
  writeFileSync(path.join(folder, "expected.json"), JSON.stringify(expected));
});
