// How every command gets from its file to a result.
import { setFlagsFromString } from "node:v8";
import type { CompileOptions, CompileResult } from "../compile.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { renderStatistics } from "../inspect/statistics.js";
import { startAssembler } from "./assembler.js";
import { CacheEntry } from "./cache.js";
import type { Invocation } from "./commands.js";
import { readSource } from "./files.js";
import { stderr } from "./streams.js";

const ERASE_LINE = "\r\x1b[K";

async function compileAfresh(source: string, options: CompileOptions): Promise<CompileResult> {
  const isEmitted = options.stage ? options.stage === "wat" : !options.checksOnly;
  const assembler = isEmitted ? startAssembler() : undefined;
  const { compile } = await import("./api.js");
  const showsProgress = stderr.isTerminal && process.env.TERM !== "dumb";
  const onStage = showsProgress ? (stage: string): void => stderr.write(`${ERASE_LINE}compiling: ${stage}`) : undefined;
  // The compiler has thousands of warm functions and few hot ones. V8 would spend more on inlining them than it saves.
  setFlagsFromString("--no-turbo-inlining");
  try {
    return await compile(source, { ...options, assembler, onStage });
  } finally {
    setFlagsFromString("--turbo-inlining");
    if (showsProgress) stderr.write(ERASE_LINE);
  }
}

export async function compileProgram({ command, file, settings }: Invocation): Promise<CompileResult> {
  const source = file === undefined ? (settings.code ?? "") : readSource(file);
  const options = { ...settings, filename: file ?? "none", exports: command !== "run" && (settings.exports ?? []) };
  if (command !== "run" || settings.skipsCache) return compileAfresh(source, options);
  const entry = new CacheEntry(source, options);
  const cached = entry.read();
  if (cached) return cached;
  const result = await compileAfresh(source, { ...options, include: entry.include });
  entry.write(result);
  return result;
}

export function report({ diagnostics, sources }: CompileResult): void {
  for (const diagnostic of diagnostics) stderr.write(renderDiagnostic(diagnostic, sources, stderr.palette));
}

/** Also writes the diagnostics to standard error. */
export async function compileAndReport(invocation: Invocation): Promise<CompileResult> {
  const result = await compileProgram(invocation);
  report(result);
  if (invocation.settings.measuresCode) stderr.write(renderStatistics(result.timings, result.sizes, result.wasm));
  return result;
}
