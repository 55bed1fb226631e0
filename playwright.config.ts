import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  workers: 2,
  timeout: 90_000,
  forbidOnly: true,
  reporter: "list",
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 15_000,
    // A worker's requests pass by `page.route`. The tests of working offline allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: await launchOptions(),
  },
});
