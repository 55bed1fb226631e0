import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { findBinaries } from "./binaries";

/** Names a folder whose `postgres`, if it has one, says only its version. */
function install(version?: string) {
  const folder = mkdtempSync(path.join(tmpdir(), "tagtree-test-"));
  chmodSync(folder, 0o755);
  if (version)
    writeFileSync(path.join(folder, "postgres"), `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"`, {
      mode: 0o755,
    });
  vi.stubEnv("TAGTREE_POSTGRES", folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return folder;
}

test("an installed Postgres is used when it is named", () => {
  const folder = install("17.5 (Debian 17.5-1)");
  expect(findBinaries(folder)).toEqual({
    initdb: path.join(folder, "initdb"),
    postgres: path.join(folder, "postgres"),
    major: "17",
  });
});

test.each([
  [undefined, /TAGTREE_POSTGRES names .*no postgres program/],
  ["15.13", /Postgres 15\. Use 17 or later/],
])("a folder with Postgres %s is refused, with the cause", (version, message) => {
  expect(() => findBinaries(install(version))).toThrow(message);
});
