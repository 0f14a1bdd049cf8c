import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // The tests run the built compiler as Node itself loads it, with a stack that inference can recurse in.
    server: { deps: { external: [/\/dist\//] } },
    execArgv: ["--stack-size=4000"],
  },
});
