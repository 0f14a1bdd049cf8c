import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import { NodeFileSystem } from "../../dist/compiler/cli/file-system.js";
import { load } from "../../dist/runtime/index.js";
import { build, run } from "../support/run.js";

const pathOf = (name: string): string => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

const outputOf = (name: string, options: CompileOptions = {}): Promise<string> =>
  run(readFileSync(pathOf(name), "utf8"), { filename: pathOf(name), verify: false, ...options });

test("the calculator evaluates expressions and reports wrong ones", async () => {
  const answers = (await outputOf("calculator.jl")).trimEnd().split("\n");
  expect(answers.map((line) => line.slice(18))).toEqual([
    "7",
    "512",
    "-2.0",
    "error: a parenthesis is not closed",
    "error: y has no value",
  ]);
});

test("the sudoku's solution obeys the rules and keeps the clues", async () => {
  const cells = (await outputOf("sudoku.jl")).replace(/\D/g, "");
  const groups = [
    (i: number) => i % 9,
    (i: number) => (i / 9) | 0,
    (i: number) => ((i / 27) | 0) * 3 + (((i % 9) / 3) | 0),
  ];
  for (const groupOf of groups) expect(new Set([...cells].map((digit, i) => `${groupOf(i)} ${digit}`)).size).toBe(81);
  expect(cells).toMatch(/^8.{10}36.{6}7..9.2/);
});

test("the spigot streams π", async () => {
  expect(await outputOf("pi-digits.jl")).toMatch(/^3\.\n1415926535 8979323846 2643383279 /);
});

test("the text table's numeric rows are found either way", async () => {
  const folder = mkdtempSync(join(tmpdir(), "jlwasm-table-"));
  const table = join(folder, "table.txt");
  writeFileSync(table, "step  temperature\n1  2.5\n2  n/a\n3  -1e1  7\n4  1.0.0\n");
  const wasm = await build(readFileSync(pathOf("text-table.jl"), "utf8"), { verify: false });
  let output = "";
  for (const way of ["catch", "tryparse"])
    await load(wasm, { args: [table, way], files: new NodeFileSystem(), stdout: (text) => (output += text) });
  rmSync(folder, { recursive: true });
  expect(output).toBe("2 numeric rows, with a mean temperature of -3.75\n".repeat(2));
});

test("the package Slopes passes its own tests", async () => {
  const output = await outputOf("Slopes/test/runtests.jl", { project: pathOf("Slopes") });
  const summaries = [...output.matchAll(/^(\w+) +\| +(\d+) +\2 /gm)].map(([, name, count]) => `${name} ${count}`);
  expect(summaries).toEqual(["Duals 31", "Differentiation 12", "Nonlinear 10", "ODE 22", "Systems 7"]);
}, 300_000);
