import type { StackFrame } from "./errors.js";
import type { SiteTable } from "./format.js";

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
