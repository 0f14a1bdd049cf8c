// WebAssembly's numeric instructions. Inference and the optimizer fold constants through this one table, and the
// emitter finds Binaryen's builder by the same name.

export type NumberKind = "i32" | "i64" | "f32" | "f64";

/** An i64 is a signed bigint, and an i32 a signed number. */
export type Scalar = number | bigint;

export interface Operation {
  readonly result: NumberKind;
  /** Gives `undefined` where the result is not certain or the instruction traps. */
  fold(...operands: Scalar[]): Scalar | undefined;
  readonly mayTrap?: boolean;
  readonly isCommutative?: boolean;
}

const table = new Map<string, Operation>();
const commutative = new Set(["add", "mul", "and", "or", "xor", "eq", "ne"]);

export function operation(name: string): Operation {
  const found = table.get(name);
  if (!found) throw new Error(`no machine operation ${name}`);
  return found;
}

export function wrapInteger(kind: NumberKind, value: bigint): Scalar {
  return kind === "i64" ? BigInt.asIntN(64, value) : Number(BigInt.asIntN(32, value));
}

/** A small whole number as a constant of any kind. */
export const scalarOf = (kind: NumberKind, value: number): Scalar => (kind === "i64" ? BigInt(value) : value);

const comparisons: Readonly<Record<string, (a: Scalar, b: Scalar) => boolean>> = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

for (const [kind, bits] of [
  ["i32", 32],
  ["i64", 64],
] as const) {
  const unsigned = (value: bigint): bigint => BigInt.asUintN(bits, value);
  const count = (value: bigint): bigint => value & BigInt(bits - 1);
  const digits = (value: bigint): string => unsigned(value).toString(2).padStart(bits, "0");
  const define = (
    name: string,
    compute: (a: bigint, b: bigint) => bigint | boolean | undefined,
    result: NumberKind = kind,
  ): void => {
    const fold = (a: Scalar, b: Scalar = 0): Scalar | undefined => {
      const value = compute(BigInt(a), BigInt(b));
      return value === undefined ? undefined : wrapInteger(result, BigInt(value));
    };
    table.set(`${kind}.${name}`, {
      result,
      fold,
      mayTrap: /^(div|rem)/.test(name),
      isCommutative: commutative.has(name),
    });
  };
  define("add", (a, b) => a + b);
  define("sub", (a, b) => a - b);
  define("mul", (a, b) => a * b);
  define("div_s", (a, b) => (b === 0n || (b === -1n && a === -(1n << BigInt(bits - 1))) ? undefined : a / b));
  define("rem_s", (a, b) => (b === 0n ? undefined : a % b));
  define("div_u", (a, b) => (b === 0n ? undefined : unsigned(a) / unsigned(b)));
  define("rem_u", (a, b) => (b === 0n ? undefined : unsigned(a) % unsigned(b)));
  define("and", (a, b) => a & b);
  define("or", (a, b) => a | b);
  define("xor", (a, b) => a ^ b);
  define("shl", (a, b) => a << count(b));
  define("shr_s", (a, b) => a >> count(b));
  define("shr_u", (a, b) => unsigned(a) >> count(b));
  define("rotl", (a, b) => (unsigned(a) << count(b)) | (unsigned(a) >> count(-b)));
  define("clz", (a) => BigInt(`${digits(a)}1`.indexOf("1")));
  define("ctz", (a) => BigInt(bits - 1 - digits(a).lastIndexOf("1")));
  define("popcnt", (a) => BigInt(digits(a).replaceAll("0", "").length));
  define("extend8_s", (a) => BigInt.asIntN(8, a));
  define("extend16_s", (a) => BigInt.asIntN(16, a));
  define("eqz", (a) => a === 0n, "i32");
  define("eq", (a, b) => a === b, "i32");
  define("ne", (a, b) => a !== b, "i32");
  for (const [name, compare] of Object.entries(comparisons)) {
    define(`${name}_s`, compare, "i32");
    define(`${name}_u`, (a, b) => compare(unsigned(a), unsigned(b)), "i32");
  }
  for (const float of ["f32", "f64"] as const) {
    for (const sign of ["s", "u"]) {
      const read = (value: Scalar): bigint => (sign === "u" ? unsigned(BigInt(value)) : BigInt(value));
      // Rounding a 64-bit integer to a double and then to a single can differ from rounding it once.
      const convert = (a: Scalar): Scalar | undefined => {
        const value = Number(read(a));
        return float === "f64" ? value : Number.isSafeInteger(value) ? Math.fround(value) : undefined;
      };
      const truncate = (a: Scalar): Scalar | undefined => {
        const whole = Number.isFinite(a) ? BigInt(Math.trunc(Number(a))) : undefined;
        return whole !== undefined && read(wrapInteger(kind, whole)) === whole ? wrapInteger(kind, whole) : undefined;
      };
      table.set(`${float}.convert_${sign}.${kind}`, { result: float, fold: convert });
      table.set(`${kind}.trunc_${sign}_sat.${float}`, { result: kind, fold: truncate });
    }
  }
}

// Not Wasm's own: optimize/overflow-tests.ts writes these out.
table.set("i32.has_limbs", { result: "i32", fold: (pointer) => Number(pointer !== 0) });
for (const [name, exact] of Object.entries({
  add: (a: bigint, b: bigint) => a + b,
  sub: (a: bigint, b: bigint) => a - b,
  mul: (a: bigint, b: bigint) => a * b,
})) {
  const fold = (a: Scalar, b: Scalar): Scalar => {
    const value = exact(BigInt(a), BigInt(b));
    return Number(BigInt.asIntN(64, value) !== value);
  };
  table.set(`i64.${name}_overflows`, { result: "i32", fold, isCommutative: commutative.has(name) });
}

function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return Math.abs(value % 1) === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

for (const [kind, round] of [
  ["f32", Math.fround],
  ["f64", Number],
] as const) {
  // JavaScript does not keep the sign and payload of a NaN, so one is never folded.
  const define = (name: string, compute: (a: number, b: number) => number): void => {
    const fold = (a: Scalar, b: Scalar = 0): Scalar | undefined => {
      const value = round(compute(Number(a), Number(b)));
      return Number.isNaN(value) || Number.isNaN(b) ? undefined : value;
    };
    table.set(`${kind}.${name}`, { result: kind, fold, isCommutative: commutative.has(name) });
  };
  define("add", (a, b) => a + b);
  define("sub", (a, b) => a - b);
  define("mul", (a, b) => a * b);
  define("div", (a, b) => a / b);
  define("neg", (a) => -a);
  define("nearest", roundToEven);
  define("copysign", (a, b) => (b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a)));
  define(kind === "f32" ? "demote" : "promote", (a) => a);
  for (const name of ["abs", "sqrt", "floor", "ceil", "trunc"] as const) define(name, (a) => Math[name](a));
  for (const name of ["min", "max"] as const) define(name, Math[name]);
  const tests = { ...comparisons, eq: (a: Scalar, b: Scalar) => a === b, ne: (a: Scalar, b: Scalar) => a !== b };
  for (const [name, test] of Object.entries(tests))
    table.set(`${kind}.${name}`, { result: "i32", fold: (a, b) => Number(test(a, b)) });
}

const scratch = new DataView(new ArrayBuffer(8));
const unlessNaN = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);

function conversion(name: string, fold: (value: Scalar) => Scalar | undefined): void {
  table.set(name, { result: name.slice(0, 3) as NumberKind, fold });
}

conversion("i32.wrap", (a) => wrapInteger("i32", BigInt(a)));
conversion("i64.extend_s", (a) => BigInt(a));
conversion("i64.extend_u", (a) => BigInt(Number(a) >>> 0));
conversion("i64.reinterpret", (a) => {
  scratch.setFloat64(0, Number(a));
  return scratch.getBigInt64(0);
});
conversion("i32.reinterpret", (a) => {
  scratch.setFloat32(0, Number(a));
  return scratch.getInt32(0);
});
conversion("f64.reinterpret", (a) => {
  scratch.setBigInt64(0, BigInt(a));
  return unlessNaN(scratch.getFloat64(0));
});
conversion("f32.reinterpret", (a) => {
  scratch.setInt32(0, Number(a));
  return unlessNaN(scratch.getFloat32(0));
});
