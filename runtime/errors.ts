export interface StackFrame {
  readonly function: string;
  readonly file: string;
  readonly line: number;
  /** The parameters with the types that they have in this call, as in `v::Vector{Int64}, i::Int64`. */
  readonly parameters?: string;
  readonly isInlined?: boolean;
}

/** A Julia exception that nothing caught. */
export class JuliaError extends Error {
  override readonly name = "JuliaError";

  constructor(
    /** The exception's Julia type, such as `BoundsError`. */
    readonly type: string,
    message: string,
    /** The frames in the user's code, innermost first. */
    readonly frames: readonly StackFrame[],
  ) {
    super(message);
    const lines = frames
      .slice(0, 100)
      .map((frame) => `\n    at ${frame.function} (${frame.file}:${frame.line})`)
      .join("");
    this.stack = `JuliaError: ${message}${lines}${this.stack?.match(/\n {4}at (?!.*wasm:).*/g)?.join("") ?? ""}`;
  }
}

/** The program called `exit`. */
export class Exit extends Error {
  override readonly name = "Exit";

  constructor(readonly status: number) {
    super(`the program exited with status ${status}`);
  }
}

/** A module that cannot be loaded: it is damaged, foreign or too new, or needs something that it was not given. */
export class ModuleError extends Error {
  override readonly name = "ModuleError";
}
