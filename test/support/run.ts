import wabt from "wabt";
import { type CompileOptions, compile, renderDiagnostic } from "../../dist/compiler/cli/api.js";
import { type LoadOptions, load } from "../../dist/runtime/index.js";

const toolkit = await wabt();

/** Compiles with the IR verifiers on, and has wabt validate the module. */
export async function build(source: string, options: CompileOptions = {}) {
  const { wasm, diagnostics, sources } = await compile(source, { verify: true, ...options });
  if (!wasm) throw new Error(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, sources)).join(""));
  const module = toolkit.readWasm(wasm, { readDebugNames: false });
  try {
    module.validate();
  } finally {
    module.destroy();
  }
  return wasm;
}

/** What the program prints. */
export async function run(source: string, options: CompileOptions = {}, host: LoadOptions = {}) {
  let output = "";
  await load(await build(source, options), { stdout: (text) => (output += text), stderr: () => {}, ...host });
  return output;
}

export async function dump(stage: CompileOptions["stage"], source: string, options: CompileOptions = {}) {
  return (await compile(source, { verify: true, stage, ...options })).ir ?? "";
}
