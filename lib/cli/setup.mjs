// Installs and builds whatever a checkout lacks. Plain JavaScript, since nothing may be installed yet.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const inRoot = (/** @type {string} */ file) => path.join(root, file);

/**
 * @param {string} what
 * @param {string[]} command
 */
async function run(what, [program = "", ...args]) {
  console.error(`${what}…`);
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", process.stderr, process.stderr],
    shell: program === "npm" && process.platform === "win32",
  });
  const stop = () => child.kill();
  process.on("SIGTERM", stop);
  const [code] = await once(child, "exit");
  process.off("SIGTERM", stop);
  if (code === 0) return;
  console.error(`tagtree: ${what} did not finish.`);
  process.exit(1);
}

/** @returns {Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (/** @type {string} */ lockfile) =>
  existsSync(inRoot(lockfile)) ? JSON.parse(readFileSync(inRoot(lockfile), "utf8")).packages : {};

function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([name, { version, optional }]) => !name || optional || installed[name]?.version === version,
  );
}

/** By content, since a checkout or a copy changes dates and nothing else. */
function digestOf(/** @type {string[]} */ inputs) {
  const files = inputs
    .flatMap((input) =>
      statSync(inRoot(input)).isDirectory()
        ? readdirSync(inRoot(input), { recursive: true, encoding: "utf8" }).map((file) =>
            path.join(input, file),
          )
        : input,
    )
    .filter((file) => !/\.test\.ts$|[\\/]testing[\\/]/.test(file) && statSync(inRoot(file)).isFile())
    .sort();
  return files
    .reduce((hash, file) => hash.update(file).update(readFileSync(inRoot(file))), createHash("sha1"))
    .digest("hex");
}

/**
 * @param {string} folder
 * @param {string[]} inputs
 * @param {() => Promise<unknown>} build
 */
async function buildIfStale(folder, inputs, build) {
  const [stamp, digest] = [inRoot(`${folder}/source-digest`), digestOf([...inputs, "package-lock.json"])];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await build();
  writeFileSync(stamp, digest);
}

async function bundleCommandLine() {
  const { build } = await import("esbuild");
  rmSync(inRoot(".build"), { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: { main: "lib/cli/main.ts", worker: "lib/transfer/worker.ts" },
    outdir: ".build",
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: ["next", "@node-rs/argon2"],
    // Bundled CommonJS packages need a `require` for Node's own modules.
    banner: {
      js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
    },
    logLevel: "error",
  });
}

/** @param {{ app: boolean }} needs */
export async function setUp({ app }) {
  if (!isInstalled())
    await run("Installing dependencies", [
      "npm",
      "ci",
      "--include=dev",
      "--ignore-scripts",
      "--no-audit",
      "--no-fund",
    ]);
  await buildIfStale(".build", ["lib"], bundleCommandLine);
  if (!app) return;
  await buildIfStale(".next", ["app", "components", "lib", "next.config.mjs", "postcss.config.mjs"], () =>
    run("Building the app", [
      process.execPath,
      inRoot("node_modules/next/dist/bin/next"),
      "build",
      "--webpack",
    ]),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await setUp({ app: true });
