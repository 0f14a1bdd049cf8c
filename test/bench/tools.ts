import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export type CommandLine = readonly [string, ...string[]];

export const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
export const jlwasm = (...args: string[]): CommandLine => [
  process.execPath,
  here("../../dist/compiler/cli/main.js"),
  ...args,
];

const folder = mkdtempSync(join(tmpdir(), "jlwasm-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
export const scratch = (name: string) => join(folder, name);

export function execute([program, ...args]: CommandLine) {
  try {
    return execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"], maxBuffer: 1 << 28 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    throw new Error(`the benchmark needs ${program}; see docs/performance.md`);
  }
}

export const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const ROUNDS = 5;

/** Runs programs that print a checksum and their seconds, taking turns. Gives each one's median and spread. */
export function race(name: string, contenders: readonly CommandLine[]) {
  const times = contenders.map((): number[] => []);
  let expected: number | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of contenders.entries()) {
      const [checksum, seconds] = execute(command).trim().split(" ").map(Number);
      expected ??= checksum;
      // Fused multiply-adds and reordered sums move the last digits.
      if (!(Math.abs(checksum - expected) <= 1e-9 * Math.abs(expected))) {
        throw new Error(`${name}: ${command.join(" ")} gives the checksum ${checksum}, not ${expected}`);
      }
      times[index].push(seconds);
    }
  }
  return times.map((list) => {
    const sorted = list.sort((a, b) => a - b);
    const median = sorted[ROUNDS >> 1];
    return { median, spread: (sorted[ROUNDS - 1] - sorted[0]) / median };
  });
}

export function printTable(header: string[], rows: string[][]) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
