import { setFlagsFromString } from "node:v8";
import { DEEPEST_TRACE } from "../../../runtime/frames.js";
import { load } from "../../../runtime/index.js";
import type { Invocation } from "../commands.js";
import { compileAndReport } from "../compilation.js";
import { NodeFileSystem, readStandardInput } from "../file-system.js";
import { readBytes } from "../files.js";
import { stderr, stdout } from "../streams.js";

/** Frames of up to 500 bytes fit the worker's stack this many times. */
const RECURSION_LIMIT = 1_000_000;

async function execute(wasm: Uint8Array, programFile: string, args: readonly string[]): Promise<void> {
  // V8 never replaces a running loop with optimized code, so everything is optimized from its first call.
  setFlagsFromString("--no-liftoff");
  setFlagsFromString("--wasm-lazy-compilation");
  // The engine makes the trace of a stack overflow itself.
  Error.stackTraceLimit = DEEPEST_TRACE;
  const files = new NodeFileSystem();
  const granted = { stdin: readStandardInput, stdout, stderr, files, env: process.env, args, programFile };
  try {
    await load(wasm, { ...granted, recursionLimit: RECURSION_LIMIT });
  } finally {
    files.finish();
  }
}

export async function perform(invocation: Invocation): Promise<number> {
  const { file = "", programArguments } = invocation;
  const wasm = file.endsWith(".wasm") ? readBytes(file) : (await compileAndReport(invocation)).wasm;
  if (!wasm) return 1;
  await execute(wasm, file.replace(/\.wasm$/, ".jl"), programArguments);
  return 0;
}
