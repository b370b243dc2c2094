import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["**/*.test.ts"],
    exclude: ["node_modules", "dist"],
    setupFiles: ["testing/setup.ts"],
    // The default spares one core, which on a small machine is half.
    maxWorkers: "100%",
    // Only a guard against hangs: no test measures time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
