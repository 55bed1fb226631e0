import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{app,components,lib}/**/*.test.ts"],
    globalSetup: "lib/db/testing/global-setup.ts",
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
