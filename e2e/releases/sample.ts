import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { NOBODY } from "@/lib/server/db/embedded/binaries";
import { call } from "../support/account";
import { expect } from "../support/fixtures";

// A sample is what one release stored, beside what that release answered. It is never made again.

export const SAMPLES = path.join(import.meta.dirname, "fixtures");
export const EMAIL = "sample@example.org";

export function packDataFolder(data: string, file: string) {
  const tar = execFileSync(
    "tar",
    ["-c", "--owner=0", "--group=0", "--exclude=postmaster.opts", "-C", data, "postgres"],
    {
      maxBuffer: 2 ** 28,
    },
  );
  // The three databases of a cluster are nearly alike, which only a wide window sees.
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
  writeFileSync(file, brotliCompressSync(tar, { params }));
}

export function unpackDataFolder(file: string, data: string) {
  execFileSync("tar", ["-x", "--no-same-owner", "-C", data], {
    input: brotliDecompressSync(readFileSync(file)),
  });
  if (NOBODY) execFileSync("chown", ["-R", `${NOBODY.uid}:${NOBODY.gid}`, path.join(data, "postgres")]);
}

/** A script's way in, by nothing but the released API. */
export const apiOf = (url: string, token: string) => async (route: string, body?: unknown, key?: string) => {
  const [method, ...rest] = route.split(" ");
  const reply = await call(
    `${url}/api/v1${rest.join(" ")}`,
    token,
    method!,
    body,
    key ? { "idempotency-key": key } : {},
  );
  expect(reply.status, `${route}: ${reply.text}`).toBeLessThan(300);
  return reply.body;
};
export type Api = ReturnType<typeof apiOf>;

export async function contentOf(api: Api) {
  const { tags, items, lists, searches, adoptions } = await api("GET /export?format=json");
  return { tags, items, lists, searches, adoptions };
}

/** The tree after a redo, and after each undo from there back to nothing. */
export async function walkHistory(api: Api) {
  await api("POST /redo");
  const states = [await contentOf(api)];
  const { changes } = await api("GET /history");
  for (const { state } of changes) {
    if (state !== "done") continue;
    await api("POST /undo");
    states.push(await contentOf(api));
  }
  return states;
}

/** A request whose receipt is stored, so that sending it again must change nothing. */
export const sendKeyed = (api: Api) =>
  api("POST /items", { title: "Sent once", tags: ["web"] }, "sample key");
