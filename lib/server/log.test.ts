import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { asResult } from "./db/errors";
import { db } from "./db/testing/database";

test("a fault is logged as one line of JSON, and neither it nor the reply holds what was in the query", async () => {
  const written = vi.spyOn(console, "error").mockImplementation(() => {});
  const result = await asResult(() => db.execute(sql`select ${"private\n    at words"}::uuid`));
  const [line] = written.mock.calls.flat();
  written.mockRestore();
  expect([result, JSON.parse(line)]).toMatchObject([
    { problem: { code: "fault" } },
    { level: "error", code: "22P02" },
  ]);
  expect(line + JSON.stringify(result)).not.toMatch(/private|words/);
});
