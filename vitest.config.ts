import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    env: { JLWASM_CACHE: fileURLToPath(new URL("node_modules/.cache/jlwasm-tests", import.meta.url)) },
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // The tests run the built compiler as Node itself loads it, with a stack that inference can recurse in.
    server: { deps: { external: [/\/dist\//] } },
    execArgv: ["--stack-size=4000"],
  },
});
