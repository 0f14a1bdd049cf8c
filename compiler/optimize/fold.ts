// Local rewrites of single instructions.
import { constant, createValue, type Kind, resolve, type Value, type ValueOf } from "../machine/ir.js";
import { operation, type Scalar } from "../support/wasm-operations.js";

export function isSameValue(a: Value, b: Value): boolean {
  if (a.op === "constant" && b.op === "constant") return a.kind === b.kind && Object.is(a.value, b.value);
  return a === b || (a.op === "address" && b.op === "address" && a.target === b.target && a.kind === b.kind);
}

/** An integer constant's value. */
export const integerOf = (value: Value | undefined): bigint | undefined =>
  value?.op === "constant" && value.kind?.[0] !== "f" ? BigInt(value.value) : undefined;

/** The operands of `value`, if it is this numeric instruction. */
export function match(value: Value, name: string): Value[] | undefined {
  return value.op === "numeric" && value.name === name ? value.args.map(resolve) : undefined;
}

const negations: Readonly<Record<string, string>> = {
  eq: "ne",
  ne: "eq",
  lt_s: "ge_s",
  ge_s: "lt_s",
  le_s: "gt_s",
  gt_s: "le_s",
  lt_u: "ge_u",
  ge_u: "lt_u",
  le_u: "gt_u",
  gt_u: "le_u",
};

/** The integer comparison with the opposite outcome. */
export function negated(name: string): string | undefined {
  const opposite = name[0] === "i" ? negations[name.slice(4)] : undefined;
  return opposite && name.slice(0, 4) + opposite;
}

const isComparison = (value: Value): boolean =>
  value.op === "numeric" && /\.(eqz?|ne|[lg][te](_[su])?)$/.test(value.name);

/** A simpler value that equals this one, if there is any. Instructions that it needs are appended to `body`. */
export function fold(value: Value, body: Value[]): Value | undefined {
  const make = (name: string, ...args: Value[]): Value => {
    const made = createValue({ op: "numeric", name }, operation(name).result, args);
    const simpler = fold(made, body);
    if (!simpler) body.push(made);
    return simpler ?? made;
  };
  const [first, second, third] = value.args;
  switch (value.op) {
    case "numeric":
      return foldNumeric(value, make);
    case "select":
      if (first.op === "constant") return first.value ? second : third;
      if (value.kind === "i32" && isComparison(first) && integerOf(second) === 1n && integerOf(third) === 0n)
        return first;
      if (value.kind === "i64" && isComparison(first) && integerOf(second) === 1n && integerOf(third) === 0n)
        return make("i64.extend_u", first);
      return isSameValue(second, third) ? second : foldConditionalSum(value, make, body);
    case "narrow":
      return second.op === "constant" || first.op === "constant" ? first : undefined;
    case "cast":
      return first.op === "cast" && first.args[0].kind === "ref" && value.kind === "ref"
        ? resolve(first.args[0])
        : undefined;
    case "load":
    case "store":
      return foldAccess(value);
    default:
      return undefined;
  }
}

// c ? s + x : s  =>  s + (c ? x : 0), which is a plain sum to the vectorizer, and keeps the test out of the chain of sums
function foldConditionalSum({ kind, args: [condition, yes, no] }: Value, make: Make, body: Value[]): Value | undefined {
  if (kind !== "i64") return undefined;
  for (const [sum, start] of [
    [yes, no],
    [no, yes],
  ]) {
    const terms = match(sum, "i64.add");
    if (terms?.[0] !== start) continue;
    const sides = [terms[1], constant(kind, 0)];
    const term = createValue({ op: "select" }, kind, [condition, ...(sum === yes ? sides : sides.reverse())]);
    body.push(term);
    return make("i64.add", start, term);
  }
  return undefined;
}

function foldAccess(access: ValueOf<"load" | "store">): Value | undefined {
  const [address] = access.args;
  if (access.op !== "load" || !access.alias.isConstant) return undefined;
  if (address.op === "new") return address.args[address.fields.findIndex(({ offset }) => offset === access.offset)];
  // The length of a literal string.
  if (address.op !== "address" || typeof address.target === "string" || access.storage !== "i32") return undefined;
  const { bytes } = address.target;
  return constant("i32", new DataView(bytes.buffer, bytes.byteOffset).getInt32(access.offset, true));
}

type Make = (name: string, ...args: Value[]) => Value;

function foldNumeric(value: ValueOf<"numeric">, make: Make): Value | undefined {
  const { name, args } = value;
  const info = operation(name);
  if (args.every(({ op }) => op === "constant")) {
    const result = info.fold(...args.map((argument) => (argument as ValueOf<"constant">).value));
    return result === undefined ? undefined : constant(info.result, result);
  }
  if (info.isCommutative && args[0].op === "constant") args.reverse();
  const [kind, what] = name.split(".") as [Kind, string];
  const [a, b] = args;
  if (what === "reinterpret") return match(a, `${a.kind}.reinterpret`)?.[0];
  if (kind[0] === "f") return foldFloat(kind, what, a, b, make);
  if (name === "i32.wrap") return foldWrap(a, make);
  if (name === "i32.eqz" && a.op === "numeric" && a.name[0] === "i") {
    const opposite = negated(a.name);
    if (opposite) return make(opposite, ...a.args.map(resolve));
    if (a.name === "i32.eqz" && isComparison(resolve(a.args[0]))) return resolve(a.args[0]);
  }
  if (!b) return undefined;
  if (a === b) {
    if (what === "and" || what === "or") return a;
    if (what === "sub" || what === "xor") return constant(kind, 0);
    if (negations[what]) return constant("i32", Number(/^(eq|le|ge)/.test(what)));
  }
  if (what === "sub") {
    // (x + y) - x  =>  y
    const sum = match(a, `${kind}.add`);
    if (sum?.includes(b)) return sum[0] === b ? sum[1] : sum[0];
  }
  const right = integerOf(b);
  return right === undefined ? undefined : foldWithConstant(kind, what, a, right, make);
}

function foldFloat(kind: Kind, what: string, a: Value, b: Value | undefined, make: Make): Value | undefined {
  if (b?.op !== "constant") return undefined;
  const right = Number(b.value);
  if ((what === "mul" || what === "div") && right === 1) return a;
  // Dividing by a power of two and multiplying by its inverse round alike.
  const exponent = Math.log2(Math.abs(right));
  const isPowerOfTwo = Number.isInteger(exponent) && Math.abs(exponent) < 100 && 2 ** exponent === Math.abs(right);
  return what === "div" && isPowerOfTwo ? make(`${kind}.mul`, a, constant(kind, 1 / right)) : undefined;
}

function foldWrap(wide: Value, make: Make): Value | undefined {
  const extended = match(wide, "i64.extend_u") ?? match(wide, "i64.extend_s");
  if (extended) return extended[0];
  // wrap(x + 1)  =>  wrap(x) + 1, so that neighbouring elements share an address
  const sum = match(wide, "i64.add");
  return sum?.[1].op === "constant" ? make("i32.add", make("i32.wrap", sum[0]), make("i32.wrap", sum[1])) : undefined;
}

function foldWithConstant(kind: Kind, what: string, a: Value, right: bigint, make: Make): Value | undefined {
  const bits = kind === "i64" ? 64 : 32;
  const number = (value: bigint): Value => constant(kind, BigInt.asIntN(bits, value) as Scalar);
  const isPowerOfTwo = right > 0n && (right & (right - 1n)) === 0n;
  const log2 = (): Value => number(BigInt(right.toString(2).length - 1));
  if (right === 0n && /^(add|sub|or|xor|shl|shr_[su])$/.test(what)) return a.kind === "ref" ? undefined : a;
  if (right === 0n && (what === "mul" || what === "and")) return number(0n);
  if ((right === 1n && /^(mul|div_[su])$/.test(what)) || (right === -1n && what === "and")) return a;
  const sum = match(a, `${kind}.add`);
  const addend = integerOf(sum?.[1]);
  switch (what) {
    case "sub":
      return make(`${kind}.add`, a, number(-right));
    case "add":
      return sum && addend !== undefined ? make(`${kind}.add`, sum[0], number(addend + right)) : undefined;
    case "mul":
      return isPowerOfTwo ? make(`${kind}.shl`, a, log2()) : undefined;
    case "div_u":
      return isPowerOfTwo ? make(`${kind}.shr_u`, a, log2()) : undefined;
    case "rem_u":
      return isPowerOfTwo ? make(`${kind}.and`, a, number(right - 1n)) : undefined;
    case "and":
      return right === 1n && isComparison(a) ? a : undefined;
    case "or":
      return right === 1n && isComparison(a) ? number(1n) : undefined;
    case "eq":
    case "ne":
      return foldEquality(kind, what === "eq", a, right, make);
    default:
      return undefined;
  }
}

function foldEquality(kind: Kind, isEqual: boolean, a: Value, right: bigint, make: Make): Value | undefined {
  const test = (holds: Value): Value => (isEqual ? holds : make("i32.eqz", holds));
  if (right === 0n && (a.op === "new" || a.op === "address")) return test(constant("i32", 0));
  if (isComparison(a) && (right === 0n || right === 1n)) return test(right === 1n ? a : make("i32.eqz", a));
  if (a.op === "select" && isComparison(resolve(a.args[0]))) {
    const [condition, yes, no] = a.args.map(resolve);
    const outcomes = [yes, no].map((side) => (side.op === "constant" ? integerOf(side) === right : undefined));
    if (!outcomes.includes(undefined) && outcomes[0] !== outcomes[1])
      return test(outcomes[0] ? condition : make("i32.eqz", condition));
  }
  // x % 4 == 0  =>  x & 3 == 0, whatever the sign of x
  const remainder = right === 0n ? match(a, `${kind}.rem_s`) : undefined;
  const divisor = integerOf(remainder?.[1]) ?? 0n;
  if (!remainder || divisor <= 0n || (divisor & (divisor - 1n)) !== 0n) return undefined;
  return test(make(`${kind}.eq`, make(`${kind}.and`, remainder[0], constant(kind, divisor - 1n)), constant(kind, 0)));
}
