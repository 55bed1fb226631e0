// Installs and builds whatever a checkout lacks. Plain JavaScript, since nothing may be installed yet.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync } from "node:zlib";
import { checkNode } from "./node-version.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const inRoot = (/** @type {string} */ file) => path.join(root, file);

/**
 * @param {string} what
 * @param {string[]} command
 * @param {Record<string, string>} env
 */
async function run(what, [program = "", ...args], env = {}) {
  console.error(`${what}…`);
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, ...env, NEXT_TELEMETRY_DISABLED: "1" },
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
    .reduce((hash, file) => hash.update(file).update(readFileSync(inRoot(file))), createHash("sha256"))
    .digest("hex");
}

/**
 * @param {string} folder
 * @param {string[]} inputs
 * @param {(digest: string) => Promise<unknown>} build
 */
async function buildIfStale(folder, inputs, build) {
  const [stamp, digest] = [inRoot(`${folder}/source-digest`), digestOf([...inputs, "package-lock.json"])];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await build(digest);
  writeFileSync(stamp, digest);
}

async function bundleCommandLine() {
  const { build } = await import("esbuild");
  rmSync(inRoot(".build"), { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: { main: "lib/cli/main.ts", worker: "lib/server/files/worker.ts" },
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

/** For `packed-files.ts`. */
function packStaticFiles() {
  for (const name of readdirSync(inRoot(".next/static"), { recursive: true, encoding: "utf8" })) {
    const file = inRoot(`.next/static/${name}`);
    if (/\.(js|css)$/.test(name)) writeFileSync(`${file}.br`, brotliCompressSync(readFileSync(file)));
  }
}

/**
 * Next makes up a build's id, and the salt of its action ids, unless it is given them. Taken from the source, they
 * let two builds of it serve the same pages. The key is no secret, so no action may close over a value.
 */
async function buildApp(/** @type {string} */ digest) {
  await run(
    "Building the app",
    [process.execPath, inRoot("node_modules/next/dist/bin/next"), "build", "--webpack"],
    {
      TAGTREE_BUILD_ID: digest.slice(0, 20),
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: Buffer.from(digest, "hex").toString("base64"),
    },
  );
  packStaticFiles();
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
  await buildIfStale(
    ".next",
    ["app", "components", "lib", "next.config.mjs", "postcss.config.mjs"],
    buildApp,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  checkNode();
  await setUp({ app: true });
}
