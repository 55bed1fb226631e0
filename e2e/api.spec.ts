import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { newId } from "@/lib/model/rows";
import { Account, call } from "./support/account";
import { expect, test } from "./support/fixtures";
import { apiRows, sampleFor } from "./support/sample";

test("the OpenAPI document is valid, and every route takes and answers what it says", async ({
  server,
  me,
}) => {
  const admin = await Account.on(server, { isAdmin: true });
  const document = await me.api("GET /openapi.json");
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const faultsIn = (value: unknown, content?: Record<string, { schema: object }>) => {
    const schema = content?.["application/json"]?.schema;
    return !schema || ajv.validate({ ...schema, components: document.components }, value)
      ? null
      : ajv.errorsText();
  };

  for (const [route, who, given, body] of apiRows(await sampleFor(me, admin))) {
    const [method, pattern] = route.split(" ") as [string, string];
    const { requestBody, responses } =
      document.paths[pattern.replace(/:(\w+)/g, "{$1}")][method.toLowerCase()];
    const reply = await (who === "admin" ? admin : me).try(`${method} ${given ?? pattern}`, body);
    expect(Object.keys(responses), route).toEqual([`${reply.status}`, "default"]);
    expect(
      [faultsIn(body ?? {}, requestBody?.content), faultsIn(reply.body, responses[reply.status].content)],
      route,
    ).toEqual([null, null]);
  }
});

test("tags are created, moved and deleted with the shapes and statuses of the contract", async ({
  server,
  me,
}) => {
  expect((await call(`${server.url}/api/health`, null, "GET")).status).toBe(200);
  const id = newId();
  expect(await me.try("POST /tags", { id, name: "a" })).toMatchObject({
    status: 201,
    body: { id, position: 1, depth: 0, path: ["a"] },
  });
  const b = await me.try("POST /tags/paths", { path: ["a", { name: "b", kind: "place" }] });
  expect(b).toMatchObject({ status: 200, body: { parentId: id, kind: "place", path: ["a", "b"] } });
  const c = await me.api("POST /tags", { name: "c", parentId: id, place: 1, synonyms: ["see"] });
  expect(await me.api("POST /tags/move", { ids: [c.id], place: 99 })).toMatchObject({
    tags: [{ id: c.id, parentId: id, position: 2 }],
  });
  expect(await me.api("GET /tags?shape=nested")).toMatchObject({
    revision: 4,
    tags: [{ children: [{ name: "b" }, { name: "c" }] }],
  });

  const refused = await me.try(`DELETE /tags/${id}`);
  expect([refused.status, refused.headers.get("content-type"), refused.body.code]).toEqual([
    409,
    "application/problem+json",
    "has_children",
  ]);
  expect(await me.try(`DELETE /tags/${id}?children=promote`)).toMatchObject({ status: 204, text: "" });
  expect((await me.try("POST /undo", { revision: 4 })).body.code).toBe("stale");
  expect(await me.api("POST /undo", { revision: 5 })).toEqual({ revision: 6 });
  await me.expectStored("a(b c)");
});

test("a write with an Idempotency-Key applies once and answers the same", async ({ me }) => {
  const key = { "idempotency-key": "once" };
  const replies = await Promise.all([1, 2, 3].map(() => me.try("POST /items", { title: "only" }, key)));
  expect(new Set(replies.map(({ status, text }) => status + text)).size).toBe(1);
  expect(await me.titles()).toEqual(["only"]);
  expect((await me.try("POST /items", { title: "other" }, key)).body.code).toBe("invalid");
});

test("another system tags its records, and asks for any, all or none of some tags", async ({ me }) => {
  const put = (ref: string, tags: string[]) =>
    me.api(`PUT /items/by-ref/device/${encodeURIComponent(ref)}`, { title: ref, tags });
  await put("ahu/1", ["equip > ahu", "site > north"]);
  await put("pump 2%", ["equip > pump", "site > north"]);
  const { id } = await put("pump 3", []);
  await me.api("PUT /items/by-ref/device/pump 3", { tags: ["equip.pump"] });
  expect(await me.api("GET /items/by-ref/device/pump 3")).toMatchObject({
    id,
    kind: "device",
    ref: "pump 3",
    implied: [{ path: ["equip"] }],
  });
  const found = await Promise.all(
    ["#ahu or #pump", "#pump #north", "kind:device not (#ahu or #north)"].map((q) =>
      me.titles({ q, sort: "title" }),
    ),
  );
  expect(found).toEqual([["ahu/1", "pump 2%", "pump 3"], ["pump 2%"], ["pump 3"]]);
  expect(await me.api("GET /items?count=false&limit=2")).toEqual({
    items: [expect.anything(), expect.anything()],
    next: expect.any(String),
  });
});

test("a malformed request gets a problem that names its cause", async ({ me }) => {
  for (const [route, body, status, detail] of [
    ["POST /tags", { name: "a", colour: "red" }, 422, "colour"],
    ["POST /tags", { name: 7 }, 422, "name"],
    ["POST /tags", { name: "a", place: "middle" }, 422, '"first"'],
    ["POST /tags", "{not json", 422, "not JSON"],
    ["GET /tags?level=1", undefined, 422, "level"],
    ["GET /items?limit=1001", undefined, 422, "limit"],
    ["GET /items?sort=list", undefined, 422, "list"],
    ["GET /tags/12", undefined, 404, "UUID"],
    ["GET /nothing", undefined, 404, "openapi.json"],
    ["POST /items/delete", {}, 422, "`ids` or `q`"],
    ["POST /import", "", 422, "empty"],
    ["POST /import", new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1]), 422, "not text"],
  ] as const) {
    expect(await me.try(route, body), route).toMatchObject({
      status,
      body: { detail: expect.stringContaining(detail) },
    });
  }
  expect((await me.api("GET /history")).changes).toEqual([]);
});

test("markup, quotes, wildcards and formulas stay text in every field, and NUL and broken Unicode are invalid", async ({
  server,
}) => {
  const me = await Account.on(server, { isAdmin: true });
  const unique = (text: string) => `${text}${newId().slice(-6)}`;
  const tag = (await me.api("POST /tags", { name: "fixed" })).id;
  const fields = (text: string): [route: string, body: object, field: string][] => [
    ...["name", "description", "kind"].map((field): [string, object, string] => [
      "POST /tags",
      { name: unique("t"), [field]: text },
      field,
    ]),
    [`PATCH /tags/${tag}`, { synonyms: [text] }, "synonyms"],
    ...["title", "url", "body", "kind"].map((field): [string, object, string] => [
      "POST /items",
      { title: "t", [field]: text },
      field,
    ]),
    ["POST /lists", { name: text }, "name"],
    ["POST /searches", { name: text, q: "x" }, "name"],
    ["POST /ontologies", { name: unique("o"), description: text }, "description"],
  ];

  for (const text of [
    "<script>alert(1)</script>",
    "'; drop table tags; --",
    '"q" \\',
    "100%_",
    "=cmd|a",
    "+1",
    "@sum(a1)",
    "{a,b}",
    "$1 ${x}",
    "null",
  ]) {
    for (const [route, body, field] of fields(text))
      expect([(await me.api(route, body))[field]].flat(), `${route} ${field}`).toEqual([text]);
    expect(await me.titles({ q: JSON.stringify(text), sort: "oldest" }), text).toEqual([text, "t", "t"]);
    const { id } = await me.api(`GET /tags/find?${new URLSearchParams({ q: JSON.stringify(text) })}`);
    const download = await me.try(`GET /export?format=table&root=${id}`);
    expect(download.headers.get("content-disposition")).toMatch(
      /^attachment; filename="[\w .-]+"; filename\*=UTF-8''[\w%.!~-]+$/,
    );
  }
  for (const format of ["table", "items"])
    expect((await me.try(`GET /export?format=${format}`)).text).not.toMatch(/(^|,)"?[=+@]/m);

  for (const text of ["a\0b", "a\ud800b"]) {
    const more: [string, object][] = [
      ["POST /items", { title: "t", tags: [text] }],
      ["POST /tags/paths", { path: [text] }],
      ["POST /searches", { name: "n", q: text }],
      ["POST /items/delete", { q: text }],
      ["POST /ontologies", { name: text }],
      ["POST /tags", { name: "n", [text]: 1 }],
    ];
    for (const [route, body] of [...fields(text), ...more])
      expect((await me.try(route, body)).status, `${route} ${JSON.stringify(body)}`).toBe(422);
  }
  for (const route of ["GET /items?q=a%00", "GET /tags/find?q=%00", "GET /items?cursor=%00"])
    expect((await me.try(route)).status, route).toBe(422);
  expect((await me.try("PUT /items/by-ref/device/a%00", { title: "t" })).status).toBe(422);
  expect((await me.try("POST /import?name=a%00.txt", "x > y")).status).toBe(200);
});
