import { defineConfig } from "vitest/config";
import { builtModules } from "./testing/built-modules.js";

export default defineConfig({
  plugins: [builtModules],
  test: {
    globalSetup: ["testing/built-modules.ts"],
    server: { deps: { external: [/\/dist\//] } },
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
