import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{test,scenarios}/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
