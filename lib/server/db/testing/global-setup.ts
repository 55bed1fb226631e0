import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { connect } from "@/lib/server/db/connection";
import { startEmbedded } from "@/lib/server/db/embedded/server";
import { migrate } from "@/lib/server/db/migrate";

/** One real Postgres for the whole run, in a throwaway folder. */
export default async function setup(project: TestProject) {
  const dir = mkdtempSync(path.join(tmpdir(), "tagtree-test-"));
  const server = await startEmbedded(dir, "refuse");
  const db = connect(server.url);
  await migrate(db);
  await db.$client.end();
  project.provide("databaseUrl", server.url);
  return async () => {
    await server.stop();
    rmSync(dir, { recursive: true });
  };
}
