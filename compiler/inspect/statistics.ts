// Where the time of a compilation and the bytes of its module go.
import type { Timing } from "../support/stopwatch.js";

const CODE_SECTION = 10;
const MOST_FUNCTIONS = 20;

export interface FunctionSize {
  readonly name: string;
  readonly bytes: number;
  readonly isLibrary: boolean;
}

/** The length of each function's body in a Wasm binary. */
export function bodySizes(binary: Uint8Array): number[] {
  let at = 8;
  const number = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = binary[at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  };
  const skip = (): number => {
    const size = number();
    at += size;
    return size;
  };
  while (binary[at++] !== CODE_SECTION) skip();
  number();
  return Array.from({ length: number() }, skip);
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const row = (amount: number, unit: string, what: string): string =>
  `${String(Math.round(amount)).padStart(9)} ${unit.padEnd(5)}  ${what}`;

export function renderStatistics(
  timings: readonly Timing[],
  sizes: readonly FunctionSize[] = [],
  wasm?: Uint8Array,
): string {
  const lines = ["compile time by stage:", ...timings.map(({ stage, milliseconds }) => row(milliseconds, "ms", stage))];
  lines.push(row(sum(timings.map(({ milliseconds }) => milliseconds)), "ms", "total"));
  if (wasm) {
    const sorted = sizes.toSorted((a, b) => b.bytes - a.bytes);
    const shown = sorted.filter(({ isLibrary }, index) => !isLibrary || index < MOST_FUNCTIONS);
    const bytesOf = (list: readonly FunctionSize[]): number => sum(list.map(({ bytes }) => bytes));
    lines.push(
      "",
      "code size by function:",
      ...shown.map(({ name, bytes, isLibrary }) => row(bytes, "bytes", isLibrary ? `${name} (library)` : name)),
    );
    if (shown.length < sorted.length)
      lines.push(
        row(bytesOf(sorted) - bytesOf(shown), "bytes", `${sorted.length - shown.length} smaller library functions`),
      );
    lines.push(
      row(wasm.length - bytesOf(sorted), "bytes", "data, imports and the table for stack traces"),
      row(wasm.length, "bytes", "total"),
    );
  }
  return `${lines.join("\n")}\n`;
}
