import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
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

// clang runs any wasm-opt that it finds, and npm would offer it ours.
const PATH = process.env.PATH?.split(delimiter)
  .filter((entry) => !entry.includes("node_modules"))
  .join(delimiter);

export function execute([program, ...args]: CommandLine) {
  try {
    return execFileSync(program, args, {
      env: { ...process.env, PATH },
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      maxBuffer: 1 << 28,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    throw new Error(`the benchmark needs ${program}; see docs/performance.md`);
  }
}

export const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const ROUNDS = 5;

/** Runs the contenders in turn, several times over. Gives each one's median and spread. */
function takeTurns(contenders: readonly CommandLine[], rounds: number, secondsOf: (command: CommandLine) => number) {
  const times = Array.from({ length: rounds }, () => contenders.map(secondsOf));
  return contenders.map((_, index) => {
    const sorted = times.map((round) => round[index]).sort((a, b) => a - b);
    const median = sorted[rounds >> 1];
    return { median, spread: (sorted[rounds - 1] - sorted[0]) / median };
  });
}

/** For programs that print a checksum and the seconds that their work took. */
export function race(name: string, contenders: readonly CommandLine[], rounds = ROUNDS) {
  let expected: number | undefined;
  return takeTurns(contenders, rounds, (command) => {
    const [checksum, seconds] = execute(command).trim().split(" ").map(Number);
    expected ??= checksum;
    // Fused multiply-adds and reordered sums move the last digits.
    if (Math.abs(checksum - expected) <= 1e-9 * Math.abs(expected)) return seconds;
    throw new Error(`${name}: ${command.join(" ")} gives the checksum ${checksum}, not ${expected}`);
  });
}

/** Times whole processes. */
export function raceProcesses(contenders: readonly CommandLine[], rounds = ROUNDS) {
  return takeTurns(contenders, rounds, (command) => {
    const start = performance.now();
    execute(command);
    return (performance.now() - start) / 1e3;
  });
}

export function printTable(header: string[], rows: string[][]) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
