// The types that cross as one Wasm value.
import { type Fitter, Mismatch } from "./fit.js";

export interface Scalar extends Fitter {
  /** To a Wasm value, from one that fits. */
  lower(value: unknown): number | bigint;
  lift(value: unknown): unknown;
}

const same = (value: unknown): number => value as number;

/** Any number is rounded to the type, but a finite one never becomes infinite. */
export function float(name: string, cost: number, limit: number): Scalar {
  const expected = `a number${cost > 0 ? ` in the range of ${name}` : ""}`;
  const fits = (value: unknown): boolean =>
    typeof value === "number" && (Math.abs(value) < limit || !Number.isFinite(value));
  return { fit: (value) => (fits(value) ? cost : new Mismatch(expected, value)), lower: same, lift: same };
}

function small(name: string, cost: number, low: number, high: number): Scalar {
  const expected = `an integer in the range of ${name}`;
  return {
    fit: (value) =>
      Number.isInteger(value) && low <= same(value) && same(value) <= high ? cost : new Mismatch(expected, value),
    lower: same,
    lift: low < 0 ? same : (value) => same(value) >>> 0,
  };
}

/** `wrap` reduces a bigint to the range of the type. */
export function wide(name: string, cost: number, wrap: (value: bigint) => bigint): Scalar {
  const expected = `a bigint or a safe integer${name === "BigInt" ? "" : ` in the range of ${name}`}`;
  const isSigned = wrap(-1n) < 0;
  return {
    fit(value) {
      if (typeof value === "bigint" && wrap(value) === value) return cost;
      return Number.isSafeInteger(value) && (isSigned || same(value) >= 0) ? 3 + cost : new Mismatch(expected, value);
    },
    lower: (value) => BigInt(same(value)),
    lift: (value) => wrap(value as bigint),
  };
}

const boolean: Scalar = {
  fit: (value) => (typeof value === "boolean" ? 0 : new Mismatch("a boolean", value)),
  lower: Number,
  lift: Boolean,
};

export const scalars: ReadonlyMap<string, Scalar> = new Map([
  ["Bool", boolean],
  ["Float64", float("Float64", 0, Number.POSITIVE_INFINITY)],
  ["Float32", float("Float32", 1, 2 ** 128 - 2 ** 103)],
  ["Int64", wide("Int64", 0, (value) => BigInt.asIntN(64, value))],
  ["UInt64", wide("UInt64", 1, (value) => BigInt.asUintN(64, value))],
  ["Int32", small("Int32", 8, -(2 ** 31), 2 ** 31 - 1)],
  ["UInt32", small("UInt32", 9, 0, 2 ** 32 - 1)],
  ["Int16", small("Int16", 10, -32768, 32767)],
  ["UInt16", small("UInt16", 11, 0, 65535)],
  ["Int8", small("Int8", 12, -128, 127)],
  ["UInt8", small("UInt8", 13, 0, 255)],
]);
