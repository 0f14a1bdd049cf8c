// What Julia's integer functions give, on JavaScript's BigInt, and a way to hold a program against them.
import { expect } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import { run } from "./run.js";

export const abs = (x: bigint): bigint => (x < 0n ? -x : x);
export const bitLength = (x: bigint): number => (x === 0n ? 0 : abs(x).toString(2).length);
export const mod = (x: bigint, y: bigint): bigint => ((x % y) + y) % y;
export const fld = (x: bigint, y: bigint): bigint => (x - mod(x, y)) / y;
export const cld = (x: bigint, y: bigint): bigint => -fld(-x, y);

export function divideToNearest(x: bigint, y: bigint): bigint {
  const nearest = fld(2n * x + y, 2n * y);
  return mod(2n * x + y, 2n * y) === 0n && nearest % 2n !== 0n ? nearest - 1n : nearest;
}

export function gcd(x: bigint, y: bigint): bigint {
  while (y !== 0n) [x, y] = [y, x % y];
  return abs(x);
}

export function isqrt(x: bigint): bigint {
  let root = 1n << BigInt((bitLength(x) + 1) >> 1);
  while (root * root > x) root = (root + x / root) >> 1n;
  return root;
}

export type Printable = bigint | number | boolean | string;

/** Julia expressions in `x` and `y`, each with what it must print. */
export type Laws<Operand> = Readonly<Record<string, (x: Operand, y: Operand) => Printable>>;

/** Compares line by line, so that a failure names the expression and its operands. */
export async function expectLines(
  source: string,
  expected: readonly (readonly [label: string, value: Printable])[],
  options: CompileOptions,
) {
  const lines = (await run(source, options)).split("\n");
  const wrong = expected.flatMap(([label, value], index) =>
    lines[index] === String(value) ? [] : [`${label}: ${lines[index]} is not ${value}`],
  );
  expect(wrong.slice(0, 8).map((line) => line.slice(0, 600))).toEqual([]);
  expect(lines.length).toBe(expected.length + 1);
}
