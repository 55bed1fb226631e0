import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { brotliCompressSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { afterAll, describe, expect, test } from "vitest";
import { emptyDatabase } from "@/lib/server/db/testing/database";
import { pageOfCards } from "@/lib/server/items/queries";
import { claimJob, jobsWaiting } from "@/lib/server/jobs/queue";
import { outcomeOf, TestTree } from "@/lib/server/testing/test-tree";
import type { Network } from "./download";
import { findIcon } from "./icons";
import { setFetching, takeTurn } from "./network";
import { runJob } from "./runner";
import { visit, visitAll } from "./visit";

// Every address here leads to the one server below, on loopback, and the resolver knows no other name.

const PNG = Buffer.from("89504e470d0a1a0a", "hex");
const html = (head: string) => `<!doctype html><html><head>${head}</head><body></body></html>`;
const reply =
  (body: string | Buffer, headers: object = {}, status = 200): RequestListener =>
  (_, response) =>
    response.writeHead(status, { "content-type": "text/html", ...headers }).end(body);

const PAGES: Record<string, RequestListener> = {
  "/": reply(
    html(
      '<svg><title>Logo</title></svg><title> Bread &amp;\n butter </title><meta name="Description" content="Crusty"><link rel="shortcut icon" href="i.png">',
    ),
    { "set-cookie": "a=b" },
  ),
  "/i.png": reply(PNG),
  "/og": reply(
    html('<meta property="og:title" content="Shared"><meta property="og:description" content="Card">'),
  ),
  "/sjis": reply(iconv.encode(html("<title>東京</title>"), "shift_jis"), {
    "content-type": "text/html; charset=Shift_JIS",
  }),
  "/cyrillic": reply(
    iconv.encode(
      html('<meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><title>Хлеб</title>'),
      "win1251",
    ),
  ),
  "/latin": reply(iconv.encode(html('<meta charset="iso-8859-1"><title>“Kürbis”</title>'), "win1252")),
  "/brotli": reply(brotliCompressSync(html("<title>Packed</title>")), { "content-encoding": "br" }),
  "/bomb": reply(gzipSync(`<title>First</title>${" ".repeat(100e6)}<meta name=description content=late>`), {
    "content-encoding": "gzip",
  }),
  "/file": reply("<title>No</title>", { "content-type": "application/pdf" }),
  "/moved": reply("", { location: "/og", "set-cookie": "a=b" }, 302),
  "/loop": reply("", { location: "/loop" }, 302),
  "/busy": reply("", {}, 503),
  "/silent": () => {},
  "/drip": (_, response) => void response.writeHead(200, { "content-type": "text/html" }).write("<title>"),
};
const seen: { path: string; headers: IncomingHttpHeaders }[] = [];
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url!, "http://site.test");
  seen.push({ path: pathname, headers: request.headers });
  (pathname === "/to"
    ? reply("", { location: searchParams.get("url") }, 307)
    : (PAGES[pathname] ?? reply("", {}, 404)))(request, response);
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => server.close().closeAllConnections());

const { port } = server.address() as AddressInfo;
const site = `http://site.test:${port}`;
const resolve: Network["resolve"] = async (name) => {
  if (name === "site.test" || name === "private.test") return [{ address: "127.0.0.1", family: 4 }];
  throw Object.assign(new Error(), { code: name === "later.test" ? "EAI_AGAIN" : "ENOTFOUND" });
};
const network: Network = {
  resolve,
  allowedHosts: ["site.test"],
  takeTurn: async () => {},
  timeoutMs: 10_000,
};
const visiting = (url: string, more?: Partial<Network>) => visit(new URL(url, site), { ...network, ...more });

test.each([
  ["/", "Bread & butter", "Crusty"],
  ["/moved", "Shared", "Card"],
  ["/sjis", "東京", null],
  ["/cyrillic", "Хлеб", null],
  ["/latin", "“Kürbis”", null],
  ["/brotli", "Packed", null],
  ["/bomb", "First", null],
  ["/file", null, null],
])("%s is called %s", async (path, title, description) =>
  expect(await visiting(path)).toMatchObject({ dead: false, title, description }),
);

test("only what is not there is dead", async () => {
  const urls = ["/gone", "http://nowhere.test/", "http://later.test/", "/busy", "/loop"];
  expect(await Promise.all(urls.map(async (url) => (await visiting(url)).dead))).toEqual([
    true,
    true,
    undefined,
    undefined,
    undefined,
  ]);
  for (const slow of ["/silent", "/drip"]) expect(await visiting(slow, { timeoutMs: 200 })).toEqual({});
  expect(seen.filter(({ path }) => path === "/loop")).toHaveLength(6);
});

test.each([
  `http://127.0.0.1:${port}/og`,
  `http://2130706433:${port}/og`,
  `http://[::ffff:127.0.0.1]:${port}/og`,
  `http://private.test:${port}/og`,
  `ftp://site.test:${port}/og`,
])("%s is not reached, directly or by a redirect", async (url) => {
  seen.length = 0;
  expect([await visiting(url), await visiting(`/to?${new URLSearchParams({ url })}`)]).toEqual([{}, {}]);
  expect(seen.map(({ path }) => path)).toEqual(["/to"]);
});

test("control: allowed, the same address is reached. It is looked up once, and no cookie or password is sent", async () => {
  const names: string[] = [];
  seen.length = 0;
  const counting: Network["resolve"] = (name) => (names.push(name), resolve(name));
  expect(
    await visiting(`http://me:secret@private.test:${port}/moved`, {
      allowedHosts: [`private.test:${port}`],
      resolve: counting,
    }),
  ).toMatchObject({ title: "Shared" });
  expect(names).toHaveLength(seen.length);
  expect(seen.flatMap(({ headers }) => headers.cookie ?? headers.authorization ?? [])).toEqual([]);
});

describe("jobs", () => {
  async function fetchingTree() {
    const db = await emptyDatabase();
    const tree = await TestTree.in(db);
    await setFetching(db, { on: true, allowedHosts: "site.test" });
    async function work() {
      await db.execute("update jobs set run_at = now()");
      for (let job; (job = await claimJob(db));) await runJob(db, job, resolve);
    }
    return { db, tree, work };
  }

  test("fill only what was left empty, make no change, and what they found outlives a delete", async () => {
    const { tree, work } = await fetchingTree();
    await tree.import(`title,url,notes\n,${site}/,\nMine,${site}/og,My words\nOld,${site}/gone,`);
    await tree.addItem("to redo");
    await tree.run({ type: "undo" });
    const [stored, revision] = [await tree.dump(), await tree.revision()];
    await work();
    expect([await tree.dump(), await tree.revision()]).toEqual([stored, revision]);
    await tree.run({ type: "redo" });

    await tree.run({ type: "deleteItems", items: { q: "" } });
    await tree.run({ type: "undo" });
    expect((await pageOfCards(tree, { q: "site:test", sort: "title" })).cards).toMatchObject([
      { title: "Bread & butter", body: "Crusty", icon: true },
      { title: "Mine", body: "My words" },
      { title: "Old", dead: true },
    ]);
    expect([
      await tree.titles("crusty butter"),
      await tree.titles("is:dead"),
      await tree.export("items"),
    ]).toEqual([["Bread & butter"], ["Old"], expect.stringContaining("Bread & butter")]);

    const [{ id }] = (await pageOfCards(tree, { q: "butter" })).cards;
    await tree.run({ type: "updateItem", id, title: "Typed" });
    await visitAll(tree);
    await work();
    expect([await tree.titles("typed crusty"), await tree.titles("butter")]).toEqual([["Typed"], []]);
  });

  test("are not made while fetching is off, when icons still come from a bookmark file", async () => {
    const tree = await TestTree.in(await emptyDatabase());
    const link = (host: string, icon: string) =>
      `<DT><A HREF="http://${host}/" ICON="data:image/png;base64,${icon}">${host}</A>`;
    await tree.import(
      `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>${link("www.site.test", PNG.toString("base64"))}${link("other.test", btoa("<script>"))}</DL>`,
    );
    expect([
      await jobsWaiting(tree),
      await findIcon(tree, "site.test"),
      await findIcon(tree, "other.test"),
    ]).toMatchObject([0, { type: "image/png" }, undefined]);
    expect(await outcomeOf(visitAll(tree))).toBe("forbidden");
  });

  test("go to one worker each, and come round again when theirs has died", async () => {
    const { db, tree, work } = await fetchingTree();
    await tree.import(`title,url\n${[1, 2, 3].map((n) => `,${site}/og?${n}`).join("\n")}`);
    await db.execute("update jobs set run_at = now()");
    const claimed = await Promise.all([1, 2, 3, 4, 5].map(() => claimJob(db)));
    expect(new Set(claimed.flatMap((job) => job?.url ?? [])).size).toBe(3);
    expect(claimed.filter(Boolean)).toHaveLength(3);
    await work();
    expect([await tree.titles(), await jobsWaiting(tree)]).toEqual([["Shared", "Shared", "Shared"], 0]);
  });

  test.each(["host", "user"] as const)("wait when their %s has had its share of requests", async (kind) => {
    const { db, tree, work } = await fetchingTree();
    await takeTurn(db, kind, kind === "host" ? "site.test" : tree.treeId);
    await db.execute("update request_rates set busy_until = now() + interval '1 minute'");
    await tree.addItem("item", [], { url: `${site}/og` });
    seen.length = 0;
    await work();
    expect([seen, await jobsWaiting(tree)]).toEqual([[], 1]);
  });
});
