import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

/** A setting, else one on PATH, else Playwright's own, else the Linux build that comes as an npm package. */
async function findBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  // The headless shell opens new windows much sooner than the whole browser.
  const onPath = ["chromium-headless-shell", "chromium"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const installed = process.env.TAGTREE_BROWSER ?? [...onPath, chromium.executablePath()].find(existsSync);
  if (installed) return installed;
  if (process.platform !== "linux")
    throw new Error("No browser was found. Run `npx playwright install chromium`, or set TAGTREE_BROWSER.");
  // The variable passes it on to the workers, which would otherwise all unpack it at once.
  return (process.env.TAGTREE_BROWSER = await (await import("@sparticuz/chromium")).default.executablePath());
}

export const launchOptions = async () => ({ executablePath: await findBrowser() });
