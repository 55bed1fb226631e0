import { execFileSync, spawn } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { packageRoot } from "@/lib/server/db/package-root";
import { readBackupStatus } from "@/lib/server/operations/backup-status";
import { Account, call } from "./support/account";
import { expect, test } from "./support/fixtures";
import { cleanEnv, scratchFolder, Server, tagtree } from "./support/server";

let scratch: string;
// Under root, Postgres runs as another user, who must get through to the data folders inside.
test.beforeEach(() => chmodSync((scratch = scratchFolder()), 0o711));
test.afterEach(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));

function write(name: string, text: string) {
  writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

const processesUsing = (folder: string) =>
  execFileSync("ps", ["-A", "-ww", "-o", "args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(folder));

function expectOneLine({ code, stdout, stderr }: Awaited<ReturnType<typeof tagtree>>, reason: RegExp) {
  expect({ code, stdout, lines: stderr.trim().split("\n") }).toEqual({
    code: 1,
    stdout: "",
    lines: [expect.stringMatching(reason)],
  });
}

for (const signal of ["SIGINT", "SIGTERM", "SIGKILL"] as const) {
  test(`${signal} to \`npm start\` leaves no process behind`, async () => {
    const npm = spawn("npm", ["start", "--", "--port", "0", "--data", scratch], {
      cwd: packageRoot,
      env: cleanEnv(),
      detached: true,
    });
    let output = "";
    npm.stdout.on("data", (chunk) => (output += chunk));
    await expect.poll(() => output, { timeout: 40_000 }).toContain("running at http://127.0.0.1:");
    expect(processesUsing(scratch).length).toBeGreaterThan(2);
    // A terminal sends Ctrl+C to the whole group.
    process.kill(signal === "SIGINT" ? -npm.pid! : npm.pid!, signal);
    await expect.poll(() => processesUsing(scratch)).toEqual([]);
  });
}

test("a stop ends live streams, exits cleanly, and logs nothing that users wrote", async ({
  ownServer,
  visitor,
}) => {
  const server = await ownServer();
  const me = await Account.on(server);
  await me.try("POST /items", { title: "secret words", tags: ["secret\0"] });
  await (await visitor(me)).open("/?q=secret");
  await server.stop();
  expect([server.process.exitCode, processesUsing(server.data)]).toEqual([0, []]);
  const logs = server.output + readFileSync(path.join(server.data, "postgres.log"), "utf8");
  expect(logs).toContain('"event":"stopping"');
  expect(logs).not.toMatch(new RegExp(`secret|${me.token}|${me.user.email}`));
});

test("what stops a start is said in one line", async ({ server }) => {
  const serve = (args: string[], env = {}) =>
    tagtree(["serve", "--port", "0", "--data", scratch, ...args], { env });
  expectOneLine(await serve(["--port", new URL(server.url).port]), /Port \d+ is in use/);
  expectOneLine(await serve(["--data", write("file", "")]), /Cannot use the data folder .*it is a file/);
  expectOneLine(await serve(["--data", server.data]), /already using the data folder/);
  expectOneLine(await serve(["--port", "http"]), /A port is a number/);
  expectOneLine(await serve([], { DATABASE_URL: "mysql://localhost" }), /postgres:\/\//);
  const { url } = await startEmbedded(server.data, "join");
  expectOneLine(
    await serve([], { DATABASE_URL: url.replace(/:\w+@/, ":wrong@") }),
    /password authentication failed/,
  );
  expectOneLine(
    await serve([], { DATABASE_URL: `${url}?region=north` }),
    /region\. Take it out of DATABASE_URL/,
  );
  mkdirSync(path.join(scratch, "old/postgres"), { recursive: true });
  write("old/postgres/PG_VERSION", "17\n");
  expectOneLine(
    await serve(["--data", path.join(scratch, "old")]),
    /from Postgres 17.*tagtree backup.*tagtree restore/,
  );
});

test("the subcommands work with no server running, and beside one", async ({ ownServer }) => {
  const forAnotherPostgres = {
    PGSSLMODE: "require",
    PGDATESTYLE: "SQL, DMY",
    PGTARGETSESSIONATTRS: "standby",
  };
  const env = { TAGTREE_DATA: path.join(scratch, "data"), ...forAnotherPostgres };
  const run = (args: string, input?: string) => tagtree(args.split(" "), { env, input });
  const [tags, bad] = [write("tags.txt", "a > b\n"), write("bad.yml", "a:\n  b: [")];
  expect(await run("user add a@example.org --password-stdin", "first password\n")).toMatchObject({
    code: 0,
    stdout: "Added a@example.org as an admin.\n",
  });
  const report = {
    format: "paths",
    tags: { created: 2, existing: 0 },
    items: { created: 0, existing: 0 },
    warnings: [],
    leftOut: [],
  };
  for (const flags of ["--json --dry-run", "--json"])
    expect(JSON.parse((await run(`import ${tags} --user a@example.org ${flags}`)).stdout)).toEqual(report);
  expect((await run("export --user a@example.org --format keywords")).stdout).toBe("a\n\tb\n");
  expect((await run(`ontology import ${tags} --name Letters --publish`)).stdout).toContain(
    "Published version 1.",
  );
  expect((await run(`ontology import ${tags} --name Letters --publish`)).stdout).toContain(
    "Nothing has changed",
  );
  expectOneLine(await run(`check --data ${scratch}/typo`), /no Tagtree data/);
  expectOneLine(await run(`ontology import ${bad} --name Broken`), /Line \d/);
  expectOneLine(
    await run(`import ${scratch}/absent --user a@example.org`),
    /absent: no such file or directory\./,
  );
  expectOneLine(await run("token add nobody@example.org"), /no account for nobody@example.org/);
  expectOneLine(await run("user add b@example.org"), /--password-stdin/);
  expect(processesUsing(scratch)).toEqual([]);

  const server = await ownServer({ args: ["--data", env.TAGTREE_DATA] });
  expect((await run("user password a@example.org --password-stdin", "second password")).code).toBe(0);
  const { stdout } = await run("token add a@example.org --name script --read-only");
  expect(stdout).toMatch(/^tt_\S+\n$/);
  expect((await call(`${server.url}/api/v1/ontologies`, stdout.trim(), "GET")).body.ontologies).toMatchObject(
    [{ name: "Letters", tagCount: 2 }],
  );
  expect(await run("check")).toMatchObject({ code: 0, stdout: "Checked 2 trees: nothing is wrong.\n" });
  for (const command of [
    "serve",
    "user add",
    "user password",
    "token add",
    "import",
    "export",
    "ontology import",
    "backup",
    "restore",
    "check",
  ]) {
    expect((await run(`${command} --help`)).stdout, command).toContain("--data <dir>");
  }
});

test("an export or a table may be larger than an upload, and nothing else may", async ({ server, me }) => {
  const items = Array.from({ length: 60 }, (_, id) => ({
    id,
    title: `item ${id}`,
    body: "é".repeat(450_000),
  }));
  const run = (name: string, text: string) =>
    server.cli(["import", write(name, text), "--user", me.user.email, "--dry-run"]);
  for (const [name, text] of [
    ["large.json", JSON.stringify({ format: "tagtree", version: 1, items })],
    ["large.csv", ["title,body", ...items.map(({ title, body }) => `${title},${body}`)].join("\n")],
  ] as const)
    expect((await run(name, text)).stdout).toContain("Items: 60 new");
  expectOneLine(await run("records.json", JSON.stringify(items)), /50 MB at most, unless/);
});

test("a backup of a running instance moves it to an external database, sessions and tokens included", async ({
  ownServer,
  visitor,
}) => {
  const old = await ownServer();
  const me = await Account.on(old);
  await me.grow("a > b");
  const app = await visitor(me);
  const backup = path.join(scratch, "tagtree.backup");
  expect((await old.cli(["backup", backup])).code).toBe(0);
  expectOneLine(await old.cli(["restore", backup]), /This instance has data/);

  const external = await startEmbedded(path.join(scratch, "external"), "refuse");
  const moved = new Server({ env: { DATABASE_URL: external.url } });
  try {
    expect((await moved.cli(["restore", backup])).code).toBe(0);
    await moved.start();
    expect((await call(`${moved.url}/api/v1/tags`, me.token, "GET")).body).toEqual(await me.api("GET /tags"));
    await app.open(moved.url);
    await app.expectRows("a");

    await (await moved.db()).execute(sql`update tags set parent_id = id where name = 'b'`);
    expect(await moved.cli(["check"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(`${me.user.email}: cycle: “b”`),
    });
  } finally {
    await moved.remove();
    await external.stop();
  }
});

test("a server with a backup folder writes one there, and the admin page says so", async ({
  ownServer,
  visitor,
}) => {
  const dir = scratchFolder();
  const server = await ownServer({ args: ["--backup-dir", dir] });
  await expect.poll(async () => (await readBackupStatus(await server.db())).made?.file).toContain(dir);
  const { page } = await visitor(await Account.on(server, { isAdmin: true }));
  await page.goto("/admin");
  await expect(page.getByText("The last one is from")).toContainText(readdirSync(dir)[0]!);
  rmSync(dir, { recursive: true });
});
