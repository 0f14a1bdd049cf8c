// Operations on machine numbers of any width. An integer narrower than 32 bits is kept sign- or zero-extended.
import { Unsupported } from "../../diagnostics/diagnostic.js";
import { scalarOf } from "../../support/wasm-operations.js";
import { literalTypes } from "../../types/core.js";
import type { DataType } from "../../types/term.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { known, shapeOf } from "../operands.js";
import { constantsOverflow } from "../overflow/exact.js";
import { constantShape, isSigned, numberKindOf, scalarShape, setOf } from "../shape.js";
import { type Intrinsic, type IntrinsicTable, intrinsic, termOf } from "./intrinsic.js";

const { Bool, Int32, Int64, UInt32 } = literalTypes;

function primitive(type: DataType | { kind: string }): DataType {
  if ("def" in type && type.def.kind === "primitive") return type;
  throw new Unsupported("machine arithmetic on a type that is not a machine number");
}

const typeOf = (operand: Operand): DataType => primitive(shapeOf(operand).type);
const isFloat = (type: DataType): boolean => numberKindOf(type)[0] === "f";
const signOf = (type: DataType): "s" | "u" => (isSigned(type) ? "s" : "u");
const bitsOf = (type: DataType): number => type.def.bits ?? 0;
const constant = (type: DataType, value: number): Operand =>
  known(constantShape(type, scalarOf(numberKindOf(type), value)));

/** Brings the low bits of a word into the range of `type`. */
function normalized(frame: Frame, value: Operand, type: DataType): Operand {
  const bits = type === Bool ? 1 : bitsOf(type);
  if (bits === 32 || bits === 64) return shapeOf(value).type === type ? value : frame.machine("same", [value], type);
  if (signOf(type) === "s") return frame.machine(`i32.extend${bits}_s`, [value], type);
  const mask = bits < 32 ? constant(Int32, 2 ** bits - 1) : known(constantShape(Int64, 2n ** BigInt(bits) - 1n));
  return frame.machine(`${numberKindOf(type)}.and`, [value, mask], type);
}

function cast(frame: Frame, value: Operand, to: DataType): Operand {
  const from = typeOf(value);
  const [source, target] = [numberKindOf(from), numberKindOf(to)];
  if (from === to) return value;
  if (isFloat(from) && isFloat(to)) return frame.machine(target === "f64" ? "f64.promote" : "f32.demote", [value], to);
  if (isFloat(to)) return frame.machine(`${target}.convert_${signOf(from)}.${source}`, [value], to);
  if (isFloat(from))
    return normalized(frame, frame.machine(`${target}.trunc_${signOf(to)}_sat.${source}`, [value], to), to);
  if (source !== target && target === "i64") return frame.machine(`i64.extend_${signOf(from)}`, [value], to);
  return normalized(frame, source === target ? value : frame.machine("i32.wrap", [value], Int32), to);
}

/** `name` may end in "_?", which stands for the signedness of the operands. */
function operator(arity: number, name: string, result: "same" | "wrapped" | "bool" = "same"): Intrinsic {
  return intrinsic(arity, "all", (frame, ...args) => {
    const type = typeOf(args[0]);
    if (args.some((argument) => typeOf(argument) !== type))
      throw new Unsupported(`the machine operation ${name} on mixed types`);
    const instruction = `${numberKindOf(type)}.${name.replace("?", signOf(type))}`;
    // Constants that overflow in the user's code are not folded, so that the checker finds the operation.
    const value =
      result === "wrapped" && !frame.instance.code.module.isLibrary && constantsOverflow(name, args, bitsOf(type))
        ? frame.compute({ op: "machine", name: instruction }, args, setOf(scalarShape(type)))
        : frame.machine(instruction, args, result === "bool" ? Bool : type);
    return result === "wrapped" ? normalized(frame, value, type) : value;
  });
}

/** The count is any integer, and must be less than the width. */
function shift(name: string): Intrinsic {
  return intrinsic(2, "all", (frame, value, count) => {
    const type = typeOf(value);
    const kind = numberKindOf(type);
    const shifted = frame.machine(
      `${kind}.${name.replace("?", signOf(type))}`,
      [value, cast(frame, count, kind === "i64" ? Int64 : Int32)],
      type,
    );
    return name === "shl" ? normalized(frame, shifted, type) : shifted;
  });
}

/** For 32- and 64-bit integers. */
function bitCount(name: string): Intrinsic {
  return intrinsic(1, "all", (frame, value) =>
    cast(
      frame,
      frame.machine(`${numberKindOf(typeOf(value))}.${name}`, [value], bitsOf(typeOf(value)) === 64 ? Int64 : UInt32),
      Int64,
    ),
  );
}

const floatOperators = [
  ...["add", "sub", "mul", "div", "min", "max", "copysign"].map((name) => [`${name}_float`, operator(2, name)]),
  ...["neg", "abs", "sqrt", "floor", "ceil", "trunc", "nearest"].map((name) => [`${name}_float`, operator(1, name)]),
  ...["eq", "lt", "le"].map((name) => [`${name}_float`, operator(2, name, "bool")]),
];

export const arithmetic: IntrinsicTable = {
  ...Object.fromEntries(floatOperators),
  add_int: operator(2, "add", "wrapped"),
  sub_int: operator(2, "sub", "wrapped"),
  mul_int: operator(2, "mul", "wrapped"),
  // These three are for `Int` alone.
  add_overflows: operator(2, "add_overflows", "bool"),
  sub_overflows: operator(2, "sub_overflows", "bool"),
  mul_overflows: operator(2, "mul_overflows", "bool"),
  // The library rules out a zero divisor and overflow first.
  div_int: operator(2, "div_?"),
  rem_int: operator(2, "rem_?"),
  and_int: operator(2, "and"),
  or_int: operator(2, "or"),
  xor_int: operator(2, "xor"),
  eq_int: operator(2, "eq", "bool"),
  lt_int: operator(2, "lt_?", "bool"),
  le_int: operator(2, "le_?", "bool"),
  shl_int: shift("shl"),
  shr_int: shift("shr_?"),
  rotl_int: shift("rotl"),
  clz_int: bitCount("clz"),
  ctz_int: bitCount("ctz"),
  popcnt_int: bitCount("popcnt"),

  not_int: intrinsic(1, "all", (frame, value) => {
    const type = typeOf(value);
    if (type !== Bool)
      return normalized(frame, frame.machine(`${numberKindOf(type)}.xor`, [value, constant(type, -1)], type), type);
    const { facts } = value;
    return {
      ...frame.machine("i32.eqz", [value]),
      facts: facts && { id: facts.id, whenTrue: facts.whenFalse, whenFalse: facts.whenTrue },
    };
  }),

  /** Converts without checking: integers wrap, and floats are truncated. */
  cast: intrinsic(2, "all", (frame, type, value) => cast(frame, value, primitive(termOf(type)))),

  bitcast: intrinsic(2, "all", (frame, type, value) => {
    const to = primitive(termOf(type));
    if (bitsOf(to) !== bitsOf(typeOf(value))) throw new Unsupported("reinterpreting a number as one of another size");
    return isFloat(to) === isFloat(typeOf(value))
      ? cast(frame, value, to)
      : frame.machine(`${numberKindOf(to)}.reinterpret`, [value], to);
  }),
};
