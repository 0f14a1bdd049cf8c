// The messages between the page and its two workers. One compiles and stays; the other runs one program.
import type { CompileOptions, CompileResult } from "../../compiler/compile.js";
import type { StackFrame } from "../../runtime/index.js";

export const FILENAME = "main.jl";

export interface CompileRequest {
  readonly source: string;
  readonly options: Pick<CompileOptions, "stage" | "checksOnly" | "overflow">;
}

export type CompilerMessage =
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "ready" }
  | { readonly kind: "broken"; readonly message: string }
  | { readonly kind: "result"; readonly result: CompileResult };

export interface Failure {
  readonly message: string;
  readonly frames: readonly StackFrame[];
}

export interface Outcome {
  readonly milliseconds: number;
  readonly failure?: Failure;
}

export type Stream = "stdout" | "stderr" | "note";

export type RunnerMessage =
  { readonly kind: "output"; readonly stream: Stream; readonly text: string } | ({ readonly kind: "done" } & Outcome);
