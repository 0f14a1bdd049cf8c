/** A stretch of source text. Lines and columns count from 1. */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span?: Span;
  /** Ways out, and context such as the chain of calls. */
  readonly notes?: readonly string[];
}

/** Stops the compilation, or at the prompt the current statement, with one diagnostic. */
export class CompileError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, span?: Span, notes?: readonly string[]) {
    super(message);
    this.diagnostic = { severity: "error", message, span, notes };
  }
}

/** Valid Julia that this compiler lacks. It becomes a warning, and a fatal error if the program reaches it. */
export class Unsupported extends CompileError {
  constructor(feature: string, span?: Span) {
    super(`${feature} is not supported by jlwasm`, span);
  }
}

/** The far end of a range of cases that the compiler tries, which hardly any run reaches. It draws no warning. */
export class Limit extends Unsupported {}
