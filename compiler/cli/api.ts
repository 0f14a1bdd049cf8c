// The package's entry point in Node: the compiler, with the built library and the file system.
import { readFileSync } from "node:fs";
import { type CompileOptions, type CompileResult, compileWith } from "../compile.js";
import { Library } from "../program/library.js";
import { includeFile, libraryFile } from "./files.js";

export type { CompileOptions, CompileResult } from "../compile.js";
export type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
export { renderDiagnostic } from "../diagnostics/render.js";
export type { Stage } from "../stages.js";
export type { Timing } from "../support/stopwatch.js";

let library: Library | undefined;

/** Compiles Julia source. A fault in the program is a diagnostic in the result, not an exception. */
export function compile(source: string, options: CompileOptions = {}): Promise<CompileResult> {
  library ??= new Library(readFileSync(libraryFile));
  return compileWith(library, source, { include: includeFile, ...options });
}
