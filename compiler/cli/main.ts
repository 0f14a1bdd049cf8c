#!/usr/bin/env node
// The command line. The work happens in a worker, because only a worker can be given a large stack.
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { limits } from "../diagnostics/limits.js";
import { parseArguments, usage } from "./arguments.js";
import { UsageError } from "./options.js";

const STACK_MEGABYTES = 512;

const words = process.argv.slice(2);
if (words[0] === "--help" || words[0] === "-h") process.stdout.write(usage());
else if (words[0] === "--version") {
  process.stdout.write(
    `jlwasm ${JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")).version}\n`,
  );
} else {
  try {
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxYoungGenerationSizeMb: 192,
      maxOldGenerationSizeMb: limits.compilerMegabytes,
    };
    const worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: parseArguments(words),
      resourceLimits,
    });
    worker.on("message", (status: number) => process.exit(status));
    worker.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const tooLarge = `compiling this program needs more than the limit of ${limits.compilerMegabytes} MB of memory`;
      process.stderr.write(
        `error: ${code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : `a fault in jlwasm: ${message}`}\n`,
      );
      process.exit(1);
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`error: ${error.message}\n\n${usage()}`);
    process.exitCode = 2;
  }
}
