// Carries out one command, and posts the exit status.
import { renameSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { Exit, JuliaError, load } from "../../runtime/index.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import type { Command } from "./arguments.js";
import { NodeFileSystem, readStandardInput } from "./file-system.js";
import { FileError, readBytes, readSource } from "./files.js";
import { renderUncaught } from "./stack-trace.js";
import { StandardStream } from "./streams.js";

/** Frames of up to 500 bytes fit the worker's stack this many times. */
const RECURSION_LIMIT = 1_000_000;

const stdout = new StandardStream(1);
const stderr = new StandardStream(2);

async function run(wasm: Uint8Array, programFile: string, args: readonly string[]): Promise<void> {
  // V8 never replaces a running loop with optimized code, so everything is optimized from its first call.
  setFlagsFromString("--no-liftoff");
  setFlagsFromString("--wasm-lazy-compilation");
  const files = new NodeFileSystem();
  const granted = { stdin: readStandardInput, stdout, stderr, files, env: process.env, args, programFile };
  try {
    await load(wasm, { ...granted, recursionLimit: RECURSION_LIMIT });
  } finally {
    files.finish();
  }
}

/** An earlier file of that name stays whole until the new one is. */
function save(path: string, wasm: Uint8Array): void {
  try {
    writeFileSync(`${path}.${process.pid}`, wasm);
    renameSync(`${path}.${process.pid}`, path);
  } catch (cause) {
    throw new FileError("write", path, cause);
  }
}

async function perform({ verb, input, output, options, programArguments }: Command): Promise<number> {
  const filename = "file" in input ? input.file : "none";
  if (verb === "run" && filename.endsWith(".wasm")) {
    await run(readBytes(filename), filename.replace(/\.wasm$/, ".jl"), programArguments);
    return 0;
  }
  const source = "file" in input ? readSource(input.file) : input.code;
  const { compile } = await import("./api.js");
  const { wasm, ir, diagnostics, sources } = await compile(source, { ...options, filename });
  for (const diagnostic of diagnostics) stderr.write(renderDiagnostic(diagnostic, sources));
  if (ir !== undefined) stdout.write(ir);
  else if (!wasm) return 1;
  else if (verb === "run") await run(wasm, "file" in input ? filename : "", programArguments);
  else save(output ?? `${filename.replace(/\.jl$/, "")}.wasm`, wasm);
  return 0;
}

function statusOf(error: unknown): number {
  if (error instanceof Exit) return error.status;
  if (error instanceof JuliaError) stderr.write(renderUncaught(error));
  else if (error instanceof FileError) stderr.write(`error: ${error.message}\n`);
  else {
    const { message, stack } = error as Error;
    stderr.write(`error: jlwasm failed: ${process.env.JLWASM_DEBUG ? stack : message}\n`);
  }
  return 1;
}

parentPort?.postMessage(await perform(workerData).catch(statusOf));
