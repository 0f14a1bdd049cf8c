// Very large inputs, and how the cost of compiling grows with the length of a program.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import {
  endlessType,
  type LargeProgram,
  longArray,
  longFile,
  longScript,
  longSum,
  nestedParentheses,
} from "../../support/large-programs.js";
import { jlwasm, printTable, scratch } from "../tools.js";

const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

function measure(command: "run" | "build", source: string) {
  const file = scratch("large.jl");
  writeFileSync(file, source);
  const [node, ...args] = jlwasm(command, "--no-cache", file);
  const start = performance.now();
  const { stdout, stderr, status, output } = spawnSync(node, ["--import", REPORT_MEMORY, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: 300_000,
  });
  return { stdout, stderr, status, seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

export async function run(): Promise<void> {
  const cases: [string, LargeProgram | string][] = [
    ["100,000 nested parentheses", nestedParentheses(100_000)],
    ["a sum of 10,000 terms", longSum(10_000)],
    ["an array literal of 100,000 elements", longArray(100_000)],
    ["20,000 lines of functions", longFile(20_000)],
    ["20,000 top-level statements", longScript(20_000)],
    ["`f(x) = f((x, x))`", endlessType],
  ];
  const rows = cases.map(([name, program]) => {
    const isRefused = typeof program === "string";
    const { stdout, stderr, seconds, megabytes } = measure("run", isRefused ? program : program.source);
    if (isRefused ? !stderr.includes("limit") : stdout !== program.output)
      throw new Error(`${name} gave: ${stdout}${stderr.slice(0, 500)}`);
    return [name, isRefused ? "names the limit" : "the result", seconds.toFixed(1), megabytes.toFixed(0)];
  });
  printTable(["Input", "Outcome", "Seconds", "Peak MB"], rows);

  const families: [string, (size: number) => LargeProgram, number][] = [
    ["lines of functions", longFile, 2000],
    ["top-level statements", longScript, 2000],
    ["terms of a sum", longSum, 1000],
  ];
  const growth = families.map(([name, make, size]) => {
    const [short, long] = [size, 10 * size].map((count) => measure("build", make(count).source));
    if (short.status !== 0 || long.status !== 0) throw new Error(`${name} failed: ${short.stderr}${long.stderr}`);
    return [
      `${size} → ${10 * size} ${name}`,
      `${(long.seconds / short.seconds).toFixed(1)}×`,
      `${(long.megabytes / short.megabytes).toFixed(1)}×`,
    ];
  });
  printTable(["Ten times as long", "Time to compile", "Peak memory"], growth);
}
