// What the operations that can overflow would give with unlimited integers, for operands that are known.
import type { DataType } from "../../types/term.js";
import type { Operand } from "../ir.js";
import { soleOf } from "../shape.js";

/** Far beyond every fixed width. A power or shift that is larger still is cut off here, so that it stays cheap. */
const MOST_DOUBLINGS = 256n;

function power(base: bigint, exponent: bigint): bigint | undefined {
  if (exponent < 0n) return undefined;
  return base ** (exponent > MOST_DOUBLINGS ? MOST_DOUBLINGS + (exponent & 1n) : exponent);
}

/** Absent for any other function, and where the operation throws. */
export function exactResult(name: string, operands: readonly bigint[]): bigint | undefined {
  const [a, b] = operands;
  if (name === "+") return operands.reduce((sum, term) => sum + term);
  if (name === "*") return operands.reduce((product, factor) => product * factor);
  if (operands.length === 1) return name === "-" || (name === "abs" && a < 0n) ? -a : name === "abs" ? a : undefined;
  if (operands.length > 2) return undefined;
  if (name === "-") return a - b;
  if (name === "<<") return a << (b > MOST_DOUBLINGS ? MOST_DOUBLINGS : b);
  return name === "^" ? power(a, b) : undefined;
}

/** The width of `Int8` to `Int128`. */
export function signedWidth({ def }: DataType): number | undefined {
  const width = /^(Core|Base)$/.test(def.module) && /^Int(\d+)$/.exec(def.name)?.[1];
  return width ? Number(width) : undefined;
}

export const fits = (value: bigint, width: number): boolean => BigInt.asIntN(width, value) === value;

/** The value of a constant of a signed type. */
export function signedConstant({ set }: Operand): bigint | undefined {
  const shape = soleOf(set);
  return shape?.kind === "constant" && signedWidth(shape.type) ? BigInt(shape.value) : undefined;
}

/** The operators that have an instruction of their own, by its name. */
export const operatorOf: Readonly<Record<string, string>> = { add: "+", sub: "-", mul: "*" };

export function constantsOverflow(instruction: string, operands: readonly Operand[], width: number): boolean {
  const values = operands.map(signedConstant);
  return (
    values.every((value) => value !== undefined) && !fits(exactResult(operatorOf[instruction], values) ?? 0n, width)
  );
}
