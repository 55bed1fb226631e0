import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";
import path from "node:path";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { packageRoot } from "@/lib/server/db/package-root";
import { Account } from "../support/account";
import { expect, test } from "../support/fixtures";
import { startProxy } from "../support/proxy";
import { scratchFolder } from "../support/server";

test("two builds of one source, made in different folders, serve each other's pages", async ({
  ownServer,
  visitor,
}) => {
  const folder = scratchFolder();
  chmodSync(folder, 0o711);
  const sources = execFileSync("git", ["ls-files", "-co", "--exclude-standard"], {
    cwd: packageRoot,
    encoding: "utf8",
  });
  for (const file of sources.trim().split("\n"))
    cpSync(path.join(packageRoot, file), path.join(folder, file));

  const first = await ownServer();
  const env = { DATABASE_URL: (await startEmbedded(first.data, "join")).url };
  const second = await ownServer({ env, bin: path.join(folder, "lib/cli/bin.mjs") });
  let turn = 0;
  const proxy = await startProxy(() => (turn++ % 2 ? first : second));
  const me = await Account.on(first);
  await me.grow("a", "b");
  const app = await visitor(me);
  const failed: string[] = [];
  app.page.on("response", (response) => response.status() >= 400 && failed.push(response.url()));

  for (const [moved, order] of ["ab", "ba", "ab", "ba", "ab", "ba"].map((rows) => [
    rows[0]!,
    `${rows[1]} ${rows[0]}`,
  ])) {
    await app.open(proxy.url);
    await app.menu(moved!, "Move down");
    await me.expectStored(order!);
  }
  expect(failed).toEqual([]);
  await app.page.close();
  proxy.stop();
  await second.stop();
  rmSync(folder, { recursive: true });
});
