import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/lib/server/db/package-root";
import { Account } from "../support/account";
import { expect, test } from "../support/fixtures";
import { cleanEnv, scratchFolder } from "../support/server";

const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", args, { cwd, env: cleanEnv(), encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const SOURCES = {
  "a tarball": (folder: string) =>
    path.join(folder, npm(packageRoot, "pack", "--silent", "--pack-destination", folder).trim()),
  "a git URL": () => `git+file://${packageRoot}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, \`tagtree serve\` works outside the checkout`, async ({
    ownServer,
    visitor,
  }) => {
    const folder = scratchFolder();
    const project = path.join(folder, "project");
    mkdirSync(project);
    writeFileSync(path.join(project, "package.json"), "{}");
    npm(project, "install", source(folder));

    const server = await ownServer({ bin: path.join(project, "node_modules/.bin/tagtree") });
    const me = await Account.on(server);
    const app = await visitor(me);
    await app.open();
    await app.button("Try an example").click();
    await app.drag("gems", "into", "cooking");
    await expect.poll(async () => (await me.api("GET /tags/find?q=gems")).path).toEqual(["cooking", "gems"]);
    expect((await server.cli(["check"])).code).toBe(0);
    await server.stop();
    rmSync(folder, { recursive: true });
  });
}
