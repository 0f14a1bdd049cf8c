export interface StackFrame {
  readonly function: string;
  readonly file: string;
  readonly line: number;
  /** The parameters with the types that they have in this call, as in `v::Vector{Int64}, i::Int64`. */
  readonly parameters?: string;
  readonly isInlined?: boolean;
}

const MOST_FRAMES_SHOWN = 20;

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
    const julia = frames.slice(0, MOST_FRAMES_SHOWN).map((one) => `    at ${one.function} (${one.file}:${one.line})`);
    const callers = this.stack?.split("\n").filter((line) => line.startsWith("    at ") && !line.includes("wasm:"));
    this.stack = [`JuliaError: ${message}`, ...julia, ...(callers ?? [])].join("\n");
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
