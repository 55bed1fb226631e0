import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{app,components,lib}/**/*.test.ts"],
    globalSetup: "lib/server/db/testing/global-setup.ts",
    setupFiles: "lib/server/db/testing/file-setup.ts",
    // Loading the source afresh for each file took a fifth of the run. Each test has a tree of its own anyway.
    isolate: false,
    restoreMocks: true,
    // Its default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
