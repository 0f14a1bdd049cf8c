// Numeric instructions for the executor. They are the constant folder's, completed where that declines to fold.
import { operation, type Scalar, wrapInteger } from "../support/wasm-operations.js";

type Numeric = (a: Scalar, b: Scalar) => Scalar;

/** The folder computes all integers as bigints. Addresses and tags are too common for that. */
const narrow: Readonly<Record<string, (a: number, b: number) => number>> = {
  "i32.add": (a, b) => (a + b) | 0,
  "i32.sub": (a, b) => (a - b) | 0,
  "i32.mul": Math.imul,
  "i32.and": (a, b) => a & b,
  "i32.or": (a, b) => a | b,
  "i32.xor": (a, b) => a ^ b,
  "i32.eqz": (a) => Number(a === 0),
  "i32.eq": (a, b) => Number(a === b),
  "i32.ne": (a, b) => Number(a !== b),
};

const scratch = new DataView(new ArrayBuffer(8));

/** The folder leaves alone what involves a NaN, a conversion out of range, or rounding a large integer to a single. */
function unfolded(name: string, a: Scalar, b: Scalar): Scalar {
  const [kind, verb] = name.split(".");
  if (verb.startsWith("trunc_")) {
    const bits = BigInt(kind.slice(1));
    const [least, most] = verb.includes("_u") ? [0n, 2n ** bits - 1n] : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
    return wrapInteger(operation(name).result, Number.isNaN(a) ? 0n : a < 0 ? least : most);
  }
  if (verb.startsWith("convert_")) {
    // The bits that a double would round away still have to break a tie.
    const whole = verb.endsWith("_u") ? BigInt.asUintN(64, BigInt(a)) : BigInt(a);
    return Math.fround(Number(whole & 0x7ffn ? (whole & ~0x7ffn) | 0x800n : whole));
  }
  if (verb === "copysign" && !Number.isNaN(a)) {
    scratch.setFloat64(0, Number(b));
    return scratch.getInt8(0) < 0 ? -Math.abs(Number(a)) : Math.abs(Number(a));
  }
  if (kind[0] === "f") return Number.NaN;
  throw new Error(`${name} trapped`);
}

export function numericFunction(name: string): Numeric {
  if (Object.hasOwn(narrow, name)) return narrow[name] as Numeric;
  const { fold } = operation(name);
  return (a, b) => fold(a, b) ?? unfolded(name, a, b);
}
