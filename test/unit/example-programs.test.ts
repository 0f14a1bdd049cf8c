import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import { run } from "../support/run.js";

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
