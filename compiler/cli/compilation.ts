// How every command gets from its file to a result.
import type { CompileResult } from "../compile.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { startAssembler } from "./assembler.js";
import type { Invocation } from "./commands.js";
import { readSource } from "./files.js";
import { stderr } from "./streams.js";

export async function compileProgram({ file, settings }: Invocation): Promise<CompileResult> {
  const source = file === undefined ? (settings.code ?? "") : readSource(file);
  const isEmitted = !settings.stage || settings.stage === "wat";
  const assembler = isEmitted ? startAssembler() : undefined;
  const { compile } = await import("./api.js");
  return compile(source, { ...settings, assembler, filename: file ?? "none" });
}

/** Also writes the diagnostics to standard error. */
export async function compileAndReport(invocation: Invocation): Promise<CompileResult> {
  const result = await compileProgram(invocation);
  for (const diagnostic of result.diagnostics) stderr.write(renderDiagnostic(diagnostic, result.sources));
  return result;
}
