import type { StackFrame } from "./errors.js";
import type { SiteTable } from "./format.js";

/** How many of the engine's frames a stack trace is made from. */
export const DEEPEST_TRACE = 5000;

function framesAt(address: number, { strings, traces, calls }: SiteTable): StackFrame[] {
  let trace: readonly number[] = [];
  for (let index = 0, start = 0; index < calls.length; index += 2) {
    start += calls[index];
    if (start > address) break;
    trace = traces[calls[index + 1] - 1];
  }
  const frames: StackFrame[] = [];
  for (let index = 0; index < trace.length; index += 3) {
    const [name, parameters] = strings[trace[index]].split("\t");
    const frame = { function: name, file: strings[trace[index + 1]], line: trace[index + 2] };
    frames.push(
      index + 3 < trace.length
        ? { ...frame, isInlined: true }
        : parameters === undefined
          ? frame
          : { ...frame, parameters },
    );
  }
  return frames;
}

/**
 * The Julia frames behind the Wasm addresses in a JavaScript stack trace, as far as they are in the innermost module.
 * This can run at the very end of the stack, where V8 ends the process if it has to compile a regular expression.
 */
export function framesOf(stack: string | undefined, sites: SiteTable): StackFrame[] {
  const known = new Map<string, StackFrame[]>();
  const places = (stack ?? "").split("\n").map((line) => line.split("wasm-function["));
  const innermost = places.find((parts) => parts.length === 2)?.[0];
  return places.flatMap(([module, place]) => {
    if (module !== innermost || place === undefined) return [];
    const frames = known.get(place) ?? framesAt(Number.parseInt(place.split(":")[1], 16), sites);
    known.set(place, frames);
    return frames;
  });
}
