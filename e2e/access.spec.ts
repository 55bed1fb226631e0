import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { APIRequestContext } from "@playwright/test";
import { PAGE_USER_HEADER } from "@/lib/model/protocol";
import { newId } from "@/lib/model/rows";
import { listSessions } from "@/lib/server/accounts/sessions";
import { createToken, listTokens } from "@/lib/server/accounts/tokens";
import { packageRoot } from "@/lib/server/db/package-root";
import { setFetching } from "@/lib/server/pages/network";
import { Account, call, PASSWORD } from "./support/account";
import { expect, test } from "./support/fixtures";
import { apiRows, sampleFor, type Row, type Sample } from "./support/sample";

// Every way in is listed here or in the sample's table. Each test fails when one is added and not listed.

const pageRows = ({ tag, item, deleted, ontology, shared }: Sample): Row[] => [
  ["GET /snapshot", "own"],
  ["GET /changes", "own", "/changes?revision=0&id="],
  ["GET /events", "own", "/events?revision=999&id="],
  ["GET /items", "theirs", `/items?tag=${tag}`],
  ["GET /items/:id", "theirs", `/items/${item}`],
  ["GET /saved", "own", "/saved?url=x"],
  ["GET /history", "own", "/history?q="],
  ["GET /deleted", "own", "/deleted?q="],
  ["POST /deleted/:revision/:id/restore", "theirs", `/deleted/9/${deleted}/restore`],
  ["GET /kinds", "own"],
  ["GET /tidy", "own"],
  ["GET /tidy/count", "own"],
  ["GET /tidy/untagged", "own"],
  ["GET /tags/:id/likely-items", "theirs", `/tags/${tag}/likely-items`],
  ["GET /recent", "own"],
  ["GET /chosen-tags", "theirs", `/chosen-tags?tag=${tag}`],
  ["GET /icons/:host", "theirs", "/icons/site.test"],
  ["POST /preview", "own", "/preview", { url: "" }],
  ["GET /visits", "own"],
  ["POST /visits", "own"],
  ["GET /tally", "theirs", `/tally?tag=${tag}`],
  ["GET /counts", "own", `/counts?ids=${tag}`],
  ["POST /import", "own", "/import?dryRun=true", "k > l"],
  ["GET /labels", "own"],
  ["GET /languages", "own"],
  ["GET /tags/:id", "theirs", `/tags/${tag}`],
  ["GET /authors", "admin", `/authors?ontology=${ontology}`],
  ["GET /ontologies/:id/versions", "own", `/ontologies/${ontology}/versions`],
  ["GET /ontologies/:id/versions/:n/labels", "own", `/ontologies/${ontology}/versions/1/labels`],
  ["GET /ontologies/:id/versions/:n/tags/:tagId", "own", `/ontologies/${ontology}/versions/1/tags/${shared}`],
  ["GET /ontologies/:id/versions/:n/since/:from", "own", `/ontologies/${ontology}/versions/1/since/1`],
  ["GET /review", "admin", `/review?ontology=${ontology}`],
  ["GET /ontologies/:id/versions/:n", "own", `/ontologies/${ontology}/versions/1`],
];

const sourceOf = (...files: string[]) =>
  files.map((file) => readFileSync(path.join(packageRoot, file), "utf8")).join("");
const routesOf = (rows: Row[]) => [...new Set(rows.map(([route]) => route))].sort();

test("every route refuses a stranger, another user, a read-only token, a non-admin and another site", async ({
  ownServer,
  visitor,
}) => {
  // Of its own, since fetching has to be on. None of its items has an address.
  const server = await ownServer();
  await setFetching(await server.db(), { on: true });
  const me = await Account.on(server);
  const [admin, other] = [await Account.on(server, { isAdmin: true }), await Account.on(server)];
  const sample = await sampleFor(me, admin);
  const readOnly = await createToken(await server.db(), admin.user.id, { name: "reader", readOnly: true });
  const cookie = (await (await visitor(admin)).page.context().cookies())
    .map(({ name, value }) => `${name}=${value}`)
    .join("; ");
  const { paths } = await me.api("GET /openapi.json");
  const documented = Object.entries<object>(paths).flatMap(([route, methods]) =>
    Object.entries(methods).map(([method, { parameters }]) => ({
      route: `${method.toUpperCase()} ${route.replace(/\{(\w+)\}/g, ":$1")}`,
      drafts: parameters.some(({ name }: { name: string }) => name === "ontology"),
    })),
  );
  expect(routesOf(apiRows(sample))).toEqual(documented.map(({ route }) => route).sort());
  expect(routesOf(pageRows(sample))).toEqual(
    sourceOf("lib/server/http/page-endpoints.ts", "lib/server/http/page-vocabulary.ts")
      .match(/(?<=route: ")[^"]+/g)!
      .sort(),
  );

  for (const [prefix, rows] of [
    ["/api/page", pageRows(sample)],
    ["/api/v1", apiRows(sample)],
  ] as const) {
    for (const [route, who, given, body] of rows) {
      const [method, pattern] = route.split(" ") as [string, string];
      const url = server.url + prefix + (given ?? pattern);
      const expectStatus = async (
        label: string,
        status: number,
        token: string | null,
        headers = {},
        to = url,
      ) => expect((await call(to, token, method, body, headers)).status, `${route} as ${label}`).toBe(status);

      await expectStatus("a stranger", 401, null);
      await expectStatus("an unknown token", 401, "tt_unknown");
      const fromPage = { cookie, [PAGE_USER_HEADER]: admin.user.id };
      await expectStatus("another user's tab", 401, null, {
        cookie,
        origin: server.url,
        [PAGE_USER_HEADER]: me.user.id,
      });
      if (method !== "GET") {
        // Suggestions only read. The token is the admin's, to whom the owner's tag is unknown.
        await expectStatus("a read-only token", route === "POST /suggestions" ? 404 : 403, readOnly);
        await expectStatus("another site", 403, null, { ...fromPage, origin: "http://elsewhere.localhost" });
        await expectStatus("a cookie without an origin", 403, null, fromPage);
      }
      if (who === "theirs")
        for (const { token } of [other, admin]) await expectStatus("another user", 404, token);
      if (who === "admin") await expectStatus("a non-admin", 403, me.token);
      if (who === "own")
        expect((await call(url, other.token, method, body)).text, route).not.toMatch(
          new RegExp(`${sample.tag}|private`),
        );
      if (prefix === "/api/v1" && documented.some((entry) => entry.route === route && entry.drafts)) {
        const inTree = (id: string) => `${url}${url.includes("?") ? "&" : "?"}ontology=${id}`;
        await expectStatus("a non-admin in a draft", 403, me.token, {}, inTree(sample.ontology));
        await expectStatus(
          "an admin who names a user's tree as a draft",
          404,
          admin.token,
          {},
          inTree(me.user.treeId),
        );
      }
      const allowed = await call(url, who === "admin" ? admin.token : me.token, method, body);
      expect(allowed.status, `${route}: ${allowed.text.slice(0, 200)}`).toBeLessThan(300);
    }
  }
});

test("every server action refuses the same callers", async ({ server, me, visitor }) => {
  const [admin, other] = [await Account.on(server, { isAdmin: true }), await Account.on(server)];
  const { tag, ontology, user } = await sampleFor(me, admin);
  const [token] = await listTokens(await server.db(), user);
  await visitor(me);
  const [session] = await listSessions(await server.db(), user);
  const command = (ontologyId: string | null) => [
    ontologyId,
    {
      json: JSON.stringify({
        id: newId(),
        since: { revision: 0, id: "" },
        command: { type: "updateTag", id: tag, name: "taken over" },
      }),
    },
  ];
  // What a stranger, and then another user who is no admin, gets.
  const table: [name: string, args: unknown[], stranger: string, other: string][] = [
    ["submitCommand", command(null), "unauthorized", "not_found"],
    ["submitCommand", command(ontology), "unauthorized", "forbidden"],
    [
      "createAccount",
      [{ email: "x@example.org", password: PASSWORD, openSignUp: true, invitation: "guess" }],
      "forbidden",
      "forbidden",
    ],
    ["redeemResetLink", ["guess", PASSWORD], "forbidden", "forbidden"],
    ["changePassword", ["guess", PASSWORD], "unauthorized", "forbidden"],
    ["deleteAccount", ["guess"], "unauthorized", "forbidden"],
    ["addToken", [{ name: "x", readOnly: false, userId: user }], "unauthorized", "invalid"],
    ["removeToken", [token!.id], "unauthorized", "not_found"],
    ["removeSession", [session!.id], "unauthorized", "not_found"],
    ["beginLinking", ["guess"], "unauthorized", "forbidden"],
    ["removeLink", ["guess"], "unauthorized", "forbidden"],
    ["openProviderSignUp", [true], "unauthorized", "forbidden"],
    ["editFetching", [{ on: true }], "unauthorized", "forbidden"],
    ["openSignUp", [true], "unauthorized", "forbidden"],
    ["makeLink", [user], "unauthorized", "forbidden"],
    ["editUser", [other.user.id, { isAdmin: true }], "unauthorized", "forbidden"],
    ["removeUser", [user], "unauthorized", "forbidden"],
  ];
  const manifest: Record<string, { exportedName: string; workers: object }> = JSON.parse(
    sourceOf(".next/server/server-reference-manifest.json"),
  ).node;
  const actions = new Map(
    Object.entries(manifest).map(([id, { exportedName, workers }]) => [
      exportedName,
      { id, pages: Object.keys(workers) },
    ]),
  );
  expect([...new Set(table.map(([name]) => name))].sort()).toEqual([...actions.keys()].sort());

  async function codeOf(
    request: APIRequestContext,
    name: string,
    args: unknown[],
    headers: Record<string, string> = { origin: server.url },
  ) {
    const { id, pages } = actions.get(name)!;
    const page = pages.find((entry) => !entry.includes("["))!.replace(/^app|\/\(\w+\)|\/page$/g, "") || "/";
    const reply = await request.post(page, {
      headers: { "next-action": id, "content-type": "text/plain", ...headers },
      data: JSON.stringify(args),
    });
    return /"code":"(\w+)"/.exec(await reply.text())?.[1] ?? `status ${reply.status()}`;
  }

  const [stranger, signedIn, asAdmin] = await Promise.all(
    [undefined, other, admin].map(async (account) => (await visitor(account)).page.request),
  );
  for (const [name, args, forStranger, forOther] of table) {
    expect(await codeOf(stranger!, name, args), name).toBe(forStranger);
    expect(
      await codeOf(stranger!, name, args, { origin: server.url, authorization: `Bearer ${admin.token}` }),
      `${name} with a token`,
    ).toBe(forStranger);
    const fromTabOf = (id: string) => ({ origin: server.url, [PAGE_USER_HEADER]: id });
    expect(await codeOf(signedIn!, name, args, fromTabOf(other.user.id)), name).toBe(forOther);
    expect(await codeOf(asAdmin!, name, args, fromTabOf(user)), `${name} from another user's tab`).toBe(
      forStranger,
    );
    expect(await codeOf(asAdmin!, name, args), `${name} from no tab`).toBe(forStranger);
    expect(await codeOf(asAdmin!, name, args, {}), `${name} without an origin`).toBe("forbidden");
  }
  await me.expectStored("a(b) c d");
});

test("every page sends a stranger to sign in, hides admin pages from others, and has its security headers", async ({
  server,
  me,
  visitor,
}) => {
  const { ontology } = await sampleFor(me, await Account.on(server, { isAdmin: true }));
  const table: Record<string, [stranger: number, user: number]> = {
    "/": [307, 200],
    "/capture": [307, 200],
    "/settings": [307, 200],
    "/ontologies": [307, 200],
    "/ontologies/[id]": [307, 200],
    "/ontologies/[id]/draft": [307, 404],
    "/admin": [307, 404],
    "/sign-in": [200, 200],
    "/sign-up": [200, 200],
    "/reset": [200, 200],
    "/offline": [200, 200],
    "/v/[slug]/[[...path]]": [404, 404],
  };
  const files = readdirSync(path.join(packageRoot, "app"), { recursive: true, encoding: "utf8" }).map(
    (file) => `/${file.replaceAll("\\", "/")}`,
  );
  const served = (name: string) =>
    files
      .filter((file) => file.endsWith(name))
      .map((file) => file.replace(name, "").replace(/\/\(\w+\)/, "") || "/")
      .sort();
  expect(Object.keys(table).sort()).toEqual(served("/page.tsx"));
  expect(served("/route.ts")).toEqual([
    "/api/auth/[...nextauth]",
    "/api/health",
    "/api/page/[...path]",
    "/api/v1/[...path]",
    // Its routes have the same test in linkding.spec.ts.
    "/linkding/[[...path]]",
    "/v/[slug]/download",
    "/v/[slug]/reconcile/[[...path]]",
  ]);

  const visitors = [await visitor(), await visitor(me)];
  for (const [route, statuses] of Object.entries(table)) {
    const replies = await Promise.all(
      visitors.map(({ page }) => page.request.get(route.replace("[id]", ontology), { maxRedirects: 0 })),
    );
    expect(
      replies.map((reply) => reply.status()),
      route,
    ).toEqual(statuses);
    expect(replies[1]!.headers()).toMatchObject({
      "content-security-policy": expect.stringMatching(
        /script-src 'self' 'nonce-[^']+';.*frame-ancestors 'none'/,
      ),
      "x-content-type-options": "nosniff",
    });
  }
});
