#!/usr/bin/env node
// Plain JavaScript with no dependencies: in a fresh clone, this runs before anything is installed.
import { existsSync } from "node:fs";
import { checkNode } from "./node-version.mjs";
import { stopWithNpm } from "./npm-watch.mjs";

checkNode();
process.env.NEXT_TELEMETRY_DISABLED = "1";
stopWithNpm();

// A package is shipped built, and without this file.
const setup = new URL("setup.mjs", import.meta.url);
if (existsSync(setup)) {
  const [command, ...flags] = process.argv.slice(2);
  const servesBuild = command === "serve" && !flags.some((flag) => ["--dev", "--help", "-h"].includes(flag));
  await (await import("./setup.mjs")).setUp({ app: servesBuild });
}
await import(new URL("../../.build/main.mjs", import.meta.url).href);
