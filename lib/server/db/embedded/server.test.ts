import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "vitest";
import { openClient } from "@/lib/server/db/connection";
import { startEmbedded, startFailure } from "./server";

test("a command that started Postgres does not stop it under one that joined", async () => {
  const dir = mkdtempSync(path.join(tmpdir(), "tagtree-test-"));
  const owner = await startEmbedded(dir, "join");
  const guest = openClient((await startEmbedded(dir, "join")).url, 1);
  await guest`select`;
  const stopped = owner.stop();
  await expect
    .poll(
      async () =>
        (await guest`select from pg_stat_activity where query like 'select from pg_stat%' and state = 'idle'`)
          .length,
    )
    .toBe(1);
  await guest.end();
  await stopped;
  rmSync(dir, { recursive: true });
});

test("Windows's refusal of an elevated shell is put in plain words", () => {
  const log = "Execution of PostgreSQL by a user with administrative permissions is not\npermitted.\n";
  expect(startFailure(log, "postgres.log").message).toMatch(/elevated shell.*DATABASE_URL/);
});
