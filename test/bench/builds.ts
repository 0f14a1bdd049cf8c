// The kernels, and their builds. Each is built once in a run, whichever suites use it.
import { existsSync, readdirSync } from "node:fs";
import { type CommandLine, execute, here, jlwasm, scratch } from "./tools.js";

export function kernelNames(chosen: readonly string[]) {
  const all = readdirSync(here("kernels")).flatMap((file) => /^(.*)\.c$/.exec(file)?.[1] ?? []);
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown) throw new Error(`there is no suite or kernel ${unknown}`);
  return chosen.length > 0 ? [...chosen] : all;
}

export const hasCarelessTwin = (name: string) => existsSync(here(`kernels/${name}.careless.jl`));

function built(file: string, command: (output: string) => CommandLine) {
  if (!existsSync(scratch(file))) execute(command(scratch(file)));
  return scratch(file);
}

export const ourModule = (name: string) =>
  built(`kernel-${name}.wasm`, (output) => jlwasm("build", here(`kernels/${name}.jl`), "-o", output));

export const nativeProgram = (name: string) =>
  built(`kernel-${name}`, (output) => ["gcc", "-O3", "-march=native", here(`kernels/${name}.c`), "-o", output, "-lm"]);

const CLANG_FLAGS = ["--target=wasm32-wasi", "--sysroot=/usr", "-O3", "-msimd128", "-s"];

export const clangModule = (name: string) =>
  built(`kernel-${name}-c.wasm`, (output) => ["clang", ...CLANG_FLAGS, here(`kernels/${name}.c`), "-o", output]);

/** As under `jlwasm run`, V8's baseline tier is off. Node 20's WASI aborts on large memories without the last flag. */
export const underWasi = (module: string): CommandLine => [
  process.execPath,
  "--no-warnings",
  "--no-liftoff",
  "--no-turbo-fast-api-calls",
  here("wasi.mjs"),
  module,
];
