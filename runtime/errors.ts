import type { SiteTable } from "./format.js";

export interface StackFrame {
  readonly function: string;
  readonly file: string;
  readonly line: number;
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
  }
}

/** The program called `exit`. */
export class Exit extends Error {
  override readonly name = "Exit";

  constructor(readonly status: number) {
    super(`the program exited with status ${status}`);
  }
}

/** The Julia frames behind the Wasm addresses in a JavaScript stack trace. */
export function framesOf(stack: string | undefined, { strings, traces, calls }: SiteTable): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const [, digits] of stack?.matchAll(/wasm-function\[\d+\]:0x([\da-f]+)/g) ?? []) {
    const address = Number.parseInt(digits, 16);
    let trace: readonly number[] = [];
    for (let index = 0, start = 0; index < calls.length; index += 2) {
      start += calls[index];
      if (start > address) break;
      trace = traces[calls[index + 1] - 1];
    }
    for (let index = 0; index < trace.length; index += 3) {
      frames.push({ function: strings[trace[index]], file: strings[trace[index + 1]], line: trace[index + 2] });
    }
  }
  return frames;
}
