import { readFileSync } from "node:fs";
import path from "node:path";
import { createToken } from "@/lib/server/accounts/tokens";
import { packageRoot } from "@/lib/server/db/package-root";
import { setFetching } from "@/lib/server/pages/network";
import { Account, call } from "./support/account";
import { expect, test } from "./support/fixtures";
import { startSite } from "./support/site";

// Each test replays the requests of one of linkding's clients.

function clientOf({ server, token }: { server: Account["server"]; token: string }) {
  return async (route: string, body?: unknown, status = 200) => {
    const [method, path] = route.split(" ");
    const isJson = body !== undefined && !(body instanceof FormData);
    const reply = await fetch(`${server.url}/linkding${path}`, {
      method,
      redirect: "manual",
      headers: {
        authorization: `Token ${token}`,
        origin: "chrome-extension://abc",
        ...(isJson && { "content-type": "application/json" }),
      },
      body: isJson ? JSON.stringify(body) : (body as FormData),
    });
    const text = await reply.text();
    expect(reply.status, `${route}: ${text.slice(0, 300)}`).toBe(status);
    return text && JSON.parse(text);
  };
}

const url = "https://example.org/guide";
const check = (address: string) => `GET /api/bookmarks/check/?url=${encodeURIComponent(address)}`;

test("the extension, set up from Settings, saves, edits and deletes, live and undoably", async ({
  me,
  app,
  server,
}) => {
  await me.grow("programming > Ruby on Rails", "unused");
  await app.page.goto("/settings");
  await expect(app.field("Address for apps")).toHaveValue(`${server.url}/linkding`);
  await app.button("Make a token for an app").click();
  const ask = clientOf({ server, token: await app.field("Token for the app").inputValue() });
  await app.open();

  expect(await ask("GET /api/bookmarks/?limit=1")).toEqual({
    count: 0,
    next: null,
    previous: null,
    results: [],
  });
  expect(await ask("GET /api/user/profile/")).toMatchObject({ enable_sharing: false });
  expect(await ask(check(url))).toEqual({
    bookmark: null,
    metadata: { url, title: null, description: null, preview_image: null },
    auto_tags: [],
  });
  const form = {
    url,
    title: "Guide",
    description: "About",
    notes: "Mine",
    tag_names: ["Ruby_on_Rails"],
    unread: true,
    shared: false,
  };
  const saved = await ask("POST /api/bookmarks/?disable_scraping", form, 201);
  expect([saved, (await ask(check(url))).bookmark]).toMatchObject([form, saved]);
  await expect(app.items).toHaveText(["Guide"]);
  expect((await ask("GET /api/tags/?limit=5000")).results.map(({ name }: { name: string }) => name)).toEqual([
    "Ruby_on_Rails",
    "programming",
    "unused",
  ]);
  expect((await ask("GET /api/bookmarks/?q=%23programming&limit=5")).results).toEqual([saved]);

  expect(await ask("POST /api/bookmarks/?disable_scraping", { ...form, title: "Edited" }, 201)).toMatchObject(
    { id: saved.id, title: "Edited" },
  );
  await ask(`DELETE /api/bookmarks/${saved.id}/`, undefined, 204);
  await expect(app.items).toHaveCount(0);
  await me.api("POST /undo");
  expect((await ask(`GET /api/bookmarks/${saved.id}/`)).title).toBe("Edited");
  await app.open("/linkding/bookmarks?q=!unread");
  await expect(app.items).toHaveText(["Edited"]);
});

test("Linkdy posts forms, leaves out a last slash, archives, and deletes a tag", async ({ me }) => {
  const ask = clientOf(me);
  await me.grow("a > b > c");
  await ask("GET /api/");
  expect((await ask("GET /health")).status).toBe("healthy");
  await ask(check(url).replace("/?", "?"));
  const form = new FormData();
  for (const [name, value] of Object.entries({
    url,
    title: "",
    is_archived: "false",
    unread: "true",
    tag_names: "b,new",
  }))
    form.set(name, value);
  const { id, ...saved } = await ask("POST /api/bookmarks/", form, 201);
  expect(saved).toMatchObject({ title: "example.org/guide", unread: true, tag_names: ["b", "new"] });

  await ask(`POST /api/bookmarks/${id}/archive/`, undefined, 204);
  const counts = await Promise.all(
    ["", "archived/", "shared/"].map(async (list) => (await ask(`GET /api/bookmarks/${list}`)).count),
  );
  expect(counts).toEqual([0, 1, 0]);
  await ask(`POST /api/bookmarks/${id}/unarchive`, undefined, 204);

  const tag = await ask("POST /api/tags/", { name: "B" }, 201);
  await ask(`DELETE /api/tags/${tag.id}/`, undefined, 204);
  await me.expectStored("a(c) new");
  expect((await ask(`PUT /api/bookmarks/${id}/`, form)).tag_names).toEqual(["b", "new"]);
});

test("Pinkt pages by 10,000, and sends back all that it has read", async ({ me }) => {
  const ask = clientOf(me);
  const rows = Array.from(
    { length: 10_050 },
    (_, n) => `Link ${n},${url}/${n},"x > a b, y > a b",${1_700_000_000 + n}`,
  );
  await me.api("POST /import", `title,url,tags,created\n${rows.join("\n")}\nA note,,,\n`);
  const first = await ask("GET /api/bookmarks/?offset=0&limit=10000");
  const second = await ask(`GET ${first.next.split("/linkding")[1]}`);
  const all = [...first.results, ...second.results];
  expect([first.count, second.next, new Set(all.map(({ id }) => id)).size]).toEqual([10_050, null, 10_050]);
  expect(all.at(-1)).toMatchObject({
    title: "Link 0",
    tag_names: ["x>a_b", "y>a_b"],
    date_added: "2023-11-14T22:13:20.000000Z",
  });

  expect(await ask(`PUT /api/bookmarks/${all[0].id}/`, all[0])).toEqual(all[0]);
  expect((await me.api("GET /history")).changes).toHaveLength(1);
  expect(await ask(`PATCH /api/bookmarks/${all[0].id}/`, { url: all[1].url }, 400)).toEqual({
    url: [expect.stringContaining("exists already")],
  });
  expect(Object.keys(await ask("POST /api/bookmarks/", { title: "x" }, 400))).toEqual(["url"]);

  await ask(`PATCH /api/bookmarks/${all[0].id}/`, {
    date_added: "2001-02-03T04:05:06+01:00",
    date_modified: "2100-01-01T00:00:00Z",
  });
  for (const query of ["sort=added_asc&limit=1", "modified_since=2099-01-01T00:00:00Z"])
    expect((await ask(`GET /api/bookmarks/?${query}`)).results).toMatchObject([
      { id: all[0].id, date_added: "2001-02-03T03:05:06.000000Z" },
    ]);
  // The injector forwards any web search.
  expect((await ask(`GET /api/bookmarks/?q=${encodeURIComponent('link ("')}`)).count).toBe(0);
});

test("where fetching is on, a check and a save with no title get the page's", async ({ ownServer }) => {
  const [server, site] = [await ownServer(), await startSite()];
  await setFetching(await server.db(), { on: true, allowedHosts: site.host });
  const ask = clientOf(await Account.on(server));
  expect((await ask(check(`${site.url}/one`))).metadata).toMatchObject({
    title: "The page one",
    description: "About one",
  });
  expect(await ask("POST /api/bookmarks/", { url: `${site.url}/two` }, 201)).toMatchObject({
    title: "The page two",
    description: "About two",
  });
  site.stop();
});

test("every route refuses a stranger, a cookie and another user, and every write a read-only token", async ({
  me,
  app,
  server,
}) => {
  const [ask, other] = [clientOf(me), await Account.on(server)];
  const readOnly = clientOf({
    server,
    token: await createToken(await server.db(), me.user.id, { name: "reader", readOnly: true }),
  });
  const bookmark = await ask("POST /api/bookmarks/", { url, title: "private", tag_names: ["private"] }, 201);
  const [tag] = (await ask("GET /api/tags/")).results;
  const source = readFileSync(path.join(packageRoot, "lib/server/http/linkding/routes.ts"), "utf8");
  const routes = source.match(/(?<=")[A-Z]+ \/api\/[^"]+/g)!;
  expect(routes).toHaveLength(16);

  for (const pattern of routes) {
    const route = pattern.replace(":number", pattern.includes("tags") ? tag.id : bookmark.id);
    const [method, address] = [route.split(" ")[0]!, `${server.url}/linkding${route.split(" ")[1]}/`];
    const body = method === "GET" ? undefined : { url: "https://example.org/other", name: "other" };
    expect((await call(address, null, method, body)).status, route).toBe(401);
    expect(
      (await app.page.request.fetch(address, { method, headers: { origin: server.url } })).status(),
      route,
    ).toBe(401);
    await readOnly(route, body, method === "GET" ? 200 : 403);
    const theirs = await call(address, other.token, method, body);
    expect([theirs.status === 404, theirs.text.includes("private")], route).toEqual([
      pattern.includes(":number"),
      false,
    ]);
  }
  expect(await ask(`GET /api/bookmarks/${bookmark.id}/`)).toEqual(bookmark);
});
