import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "scripts/build-kernels.mjs",
    maxWorkers: "100%",
    // Generous, so that a slow or busy machine never decides a result.
    testTimeout: 600_000,
  },
});
