import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { NOBODY } from "@/lib/server/db/embedded/binaries";
import { freePort, startEmbedded } from "@/lib/server/db/embedded/server";
import { Account } from "../support/account";
import { App } from "../support/app";
import { expect, test } from "../support/fixtures";
import { Load } from "../support/load";
import { scratchFolder, Server } from "../support/server";

async function startPgBouncer(folder: string, direct: string) {
  const [url, port] = [new URL(direct), await freePort()];
  const settings = {
    listen_addr: "127.0.0.1",
    listen_port: port,
    unix_socket_dir: "",
    pool_mode: "transaction",
    default_pool_size: 5,
    auth_type: "scram-sha-256",
    auth_file: path.join(folder, "users.txt"),
  };
  writeFileSync(settings.auth_file, `"${url.username}" "${url.password}"\n`);
  const lines = [
    "[databases]",
    `postgres = host=127.0.0.1 port=${url.port}`,
    "[pgbouncer]",
    ...Object.entries(settings).map((pair) => pair.join(" = ")),
  ];
  writeFileSync(path.join(folder, "pgbouncer.ini"), lines.join("\n"));
  chmodSync(folder, 0o711);

  const pooler = spawn("pgbouncer", [path.join(folder, "pgbouncer.ini")], {
    ...NOBODY,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  await once(pooler, "spawn").catch(() =>
    Promise.reject(new Error("This check needs PgBouncer: apt-get install pgbouncer")),
  );
  let log = "";
  pooler.stderr.on("data", (chunk) => (log += chunk));
  await expect.poll(() => log).toContain("process up");
  url.port = `${port}`;
  return { url: url.href, pooler };
}

test("two instances behind PgBouncer in transaction mode share sessions and live changes, and bear a load", async ({
  visitor,
}) => {
  const folder = scratchFolder();
  const postgres = await startEmbedded(folder, "refuse");
  const { url, pooler } = await startPgBouncer(folder, postgres.url);
  const servers = [1, 2].map(
    () => new Server({ env: { DATABASE_URL: url, DATABASE_LISTEN_URL: postgres.url } }),
  );
  try {
    const [one, two] = await Promise.all(servers.map((server) => server.start()));
    const me = await Account.on(one!);
    await me.api("POST /import", "x > y\nz");
    const first = await visitor(me);
    const second = new App(await first.page.context().newPage());
    await first.open();
    await second.open(two!.url);

    // Within less than a heartbeat, so it is the notification that arrives.
    const soon = (app: App) => expect.poll(() => app.rows(), { timeout: 5000 });
    await first.drag("z", "above", "x");
    await soon(second).toBe("z x");
    await second.drag("z", "into", "x");
    await soon(first).toBe("x");

    const load = new Load(me, [one!.url, two!.url]);
    await load.run(() => load.sent < 500);
    expect(Object.keys(load.statuses)).not.toContain("500");
    expect((await one!.cli(["check"])).code).toBe(0);
    expect((await two!.cli(["backup", path.join(folder, "backup")])).code).toBe(0);
  } finally {
    for (const server of servers) await server.remove();
    pooler.kill();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
});
