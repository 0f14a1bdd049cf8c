import type { JuliaError, StackFrame } from "../../runtime/errors.js";
import { type Palette, plain } from "../diagnostics/palette.js";

const LONGEST_CYCLE = 20;
/** A recursion that takes several paths has no cycle to fold, so only its two ends are shown. */
const MOST_ENTRIES = 60;

/** Frames, and how often they follow one another. */
interface Run {
  readonly frames: readonly StackFrame[];
  readonly count: number;
}

/** A function that was inlined into itself repeats too, so that makes no difference here. */
const isSame = (a: StackFrame, b: StackFrame | undefined): boolean =>
  a.function === b?.function && a.file === b.file && a.line === b.line;

function fold(frames: readonly StackFrame[]): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < frames.length; ) {
    let [period, count] = [1, 1];
    for (let size = 1; size <= LONGEST_CYCLE; size++) {
      let length = size;
      while (start + length < frames.length && isSame(frames[start + length - size], frames[start + length])) length++;
      const repeats = Math.floor(length / size);
      if (repeats > 1 && size * repeats > period * count) [period, count] = [size, repeats];
    }
    const stretch = frames.slice(start, start + period * count);
    const plainest = (frame: StackFrame): StackFrame =>
      stretch.find((other) => isSame(frame, other) && !other.isInlined) ?? frame;
    runs.push({ frames: stretch.slice(0, period).map(plainest), count });
    start += stretch.length;
  }
  return runs;
}

/** An uncaught exception as Julia reports it. */
export function renderUncaught({ type, message, frames }: JuliaError, paint: Palette = plain): string {
  const runs = fold(frames);
  const width = String(runs.flatMap((run) => run.frames).length).length + 3;
  const isCut = frames.length > 0 && frames[frames.length - 1].function !== "top-level scope" && frames.length > 100;
  let number = 0;
  const entries = runs.map(({ frames: cycle, count }, index) => {
    const times = isCut && index === runs.length - 1 ? `over ${count}` : count;
    const lines = cycle.map(({ function: name, parameters, file, line, isInlined }) => {
      const title = paint.strong(name) + (parameters === undefined ? "" : `(${parameters})`);
      const repeats = count > 1 && cycle.length === 1 ? ` (repeats ${times} times)` : "";
      const place = paint.faint(`@ ${file}:${line}${isInlined ? " [inlined]" : ""}`);
      return `${`[${++number}]`.padStart(width)} ${title}${repeats}\n${" ".repeat(width - 1)}${place}`;
    });
    if (count > 1 && cycle.length > 1)
      lines.push(`--- the above ${cycle.length} frames are repeated ${count - 1} more time${count > 2 ? "s" : ""} ---`);
    return lines.join("\n");
  });
  if (entries.length > MOST_ENTRIES)
    entries.splice(MOST_ENTRIES - 10, entries.length - MOST_ENTRIES, "--- frames omitted ---");
  if (type === "StackOverflowError") entries.push("--- the calls nest more deeply than the limit of the stack ---");
  else if (isCut) entries.push("--- outer frames omitted ---");
  return `${[`${paint.error("ERROR:")} ${message}`, ...(frames.length > 0 ? ["Stacktrace:"] : []), ...entries].join("\n")}\n`;
}
