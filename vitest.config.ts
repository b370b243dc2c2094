import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { builtModules } from "./testing/built-modules.js";
import { mockingTests } from "./testing/mocking-tests.js";

// Some tests import onnxruntime themselves. Every test process inherits this.
process.env.ORT_DISABLE_TELEMETRY = "1";

function project(test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration {
  return {
    plugins: [builtModules],
    test: {
      server: { deps: { external: [/\/dist\//] } },
      tags: [{ name: "slow", description: "Runs in CI.", skip: !process.env.STEMMA_SLOW_TESTS }],
      // The default spares one core, which on a small machine is half.
      maxWorkers: "100%",
      // Only a guard against hangs: no test measures time.
      testTimeout: 600_000,
      hookTimeout: 600_000,
      ...test,
    },
  };
}

const mocking = mockingTests();

export default defineConfig({
  test: {
    globalSetup: ["testing/built-modules.ts"],
    projects: [
      // Files that share a process load and compile the library once.
      project({
        name: "shared",
        isolate: false,
        include: ["**/*.test.ts"],
        exclude: ["node_modules", "dist", ...mocking],
        setupFiles: ["testing/setup.ts"],
      }),
      project({ name: "isolated", include: mocking, setupFiles: ["testing/setup.ts"] }),
    ],
  },
});
