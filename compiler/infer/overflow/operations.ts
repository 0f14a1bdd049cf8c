// What a call into the library becomes under `--overflow check` and `promote`. The three operators on `Int` are written
// out here, since every program is full of them. For everything else, stdlib/Base/overflow/ has a method that stands in.
import type { Method } from "../../program/methods.js";
import { literalTypes } from "../../types/core.js";
import { type DataType, dataType } from "../../types/term.js";
import { type Call, call } from "../calls.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { boolOf, int, known, originOf, text } from "../operands.js";
import { constantShape, dispatchType, recordShape, soleOf } from "../shape.js";
import { exactResult, fits, signedConstant } from "./exact.js";
import { callFollowsMode } from "./scope.js";
import { hasLimbs, makeWide, mayBeWide, wordPart } from "./wide.js";

const { Int64 } = literalTypes;

const operators: Readonly<Record<string, string>> = { "+": "add", "-": "sub", "*": "mul" };
const quotients = ["div", "fld", "cld"];

const isInt = ({ set }: Operand): boolean => soleOf(set)?.type === Int64;

/** The result of the call, or nothing if the method that dispatch chose should run as it is. */
export function applyOverflowMode(frame: Frame, method: Method, site: Call): Operand | undefined {
  if (!method.module.isLibrary || site.rest) return undefined;
  const [, ...args] = site.args;
  const { overflow } = frame.inference.program;
  if (overflow === "wrap") return method.name === "literal_pow" ? foldLiteralPower(args) : undefined;

  const follows = callFollowsMode(frame, site.args);
  const isWide = overflow === "promote" && args.some(({ set }) => mayBeWide(set));
  if (!follows && !isWide) return undefined;
  const folded = method.name === "literal_pow" ? foldLiteralPower(args) : fold(method.name, args);
  if (folded) return folded;

  // All of this is arithmetic, whose result is a constant if its operands are, though the slow paths are not simple.
  const { isSimple } = frame;
  const result = inlineOperator(frame, method.name, args) ?? callStandIn(frame, method, site, follows, isWide);
  frame.isSimple = isSimple;
  return result && { ...result, origin: originOf(args) };
}

const constantInt = (value: bigint | undefined, args: readonly Operand[]): Operand | undefined =>
  value !== undefined && fits(value, 64) ? known(constantShape(Int64, value), originOf(args)) : undefined;

function fold(name: string, args: readonly Operand[]): Operand | undefined {
  const values = args.filter(isInt).flatMap((argument) => signedConstant(argument) ?? []);
  return values.length === args.length && values.length > 0 ? constantInt(exactResult(name, values), args) : undefined;
}

/** The `n` of `Val{n}()`, which is how `x^n` passes a literal exponent. */
export function literalExponent({ params: [exponent] }: DataType): bigint | undefined {
  return exponent?.kind === "value" && exponent.literal.type === "Int64" ? BigInt(exponent.literal.value) : undefined;
}

// 10^9 + 7 is as much a constant as 1000000007.
function foldLiteralPower([operator, base, val]: readonly Operand[]): Operand | undefined {
  const { def } = soleOf(operator.set)?.type ?? Int64;
  const [value, exponent] = [signedConstant(base), literalExponent(soleOf(val.set)?.type ?? Int64)];
  if (def.module !== "Base" || def.name !== "^" || !isInt(base) || value === undefined || exponent === undefined)
    return undefined;
  return constantInt(exactResult("^", [value, exponent]), [base]);
}

// a + b  =>  add_overflows(a, b) ? throw(...) : a + b                           under check
//            has limbs(a, b) || add_overflows(a, b) ? wide_add(a, b) : a + b    under promote
// The result is computed after the test, where range analysis knows that it is exact.
function inlineOperator(frame: Frame, name: string, given: readonly Operand[]): Operand | undefined {
  const args = name === "-" && given.length === 1 ? [int(0), ...given] : given;
  if (!Object.hasOwn(operators, name) || args.length !== 2 || !args.every(isInt)) return undefined;
  const words = args.map((argument) => wordPart(frame, argument));
  const overflows = (): Operand => frame.machine(`i64.${operators[name]}_overflows`, words);
  const result = (): Operand => frame.machine(`i64.${operators[name]}`, words, Int64);
  if (frame.inference.program.overflow === "check")
    return frame.branch(overflows(), () => frame.fail("throw_overflowed", args[0], text(name), args[1]), result);

  const tests = [...args.map((argument) => () => hasLimbs(frame, argument)), overflows];
  const slow = tests.flatMap((test) => {
    const condition = test();
    if (boolOf(condition) === false) return [];
    const [yes, no] = frame.fork(condition);
    if (no) frame.resume(no);
    return yes ? [{ block: yes, values: [] }] : [];
  });
  const outcomes = [frame.current ? makeWide(frame, result()) : undefined].flatMap((value) => {
    const block = frame.suspend();
    return value && block ? [{ block, values: [value] }] : [];
  });
  if (frame.merge(slow)) {
    const wides = args.map((argument) => (mayBeWide(argument.set) ? argument : makeWide(frame, argument)));
    const value = frame.callBase(`wide_${operators[name]}`, ...wides);
    const block = frame.suspend();
    if (block) outcomes.push({ block, values: [value] });
  }
  return frame.merge(outcomes)?.[0] ?? frame.terminate({ op: "unreachable" });
}

/** A quotient outgrows its dividend only if the divisor is -1. */
const isSafeQuotient = (name: string, [, divisor]: readonly Operand[]): boolean =>
  quotients.includes(name) && divisor !== undefined && (signedConstant(divisor) ?? -1n) !== -1n;

// f(x, y)  =>  promoting(f, x, y), on_wide(f, x, y) or checking(f, x, y): the first of them that has such a method
function callStandIn(frame: Frame, method: Method, site: Call, follows: boolean, isWide: boolean): Operand | undefined {
  const { program } = frame.inference;
  const { args, keywords } = site;
  const promotes = follows && program.overflow === "promote" && !isSafeQuotient(method.name, args.slice(1));
  const types = args.map(({ set }) => dispatchType(set));
  if (types.some(({ hasErased }) => hasErased)) return undefined;
  for (const name of [promotes && "promoting", isWide && "on_wide", follows && "checking"]) {
    const table = name ? dataType(program.baseFunction(name)) : undefined;
    if (!table || program.methods.candidates([table, ...types]).length === 0) continue;
    // Dispatch leaves an argument whole if one method takes all its types.
    const mixed = args.findIndex(({ set }) => set.members.length > 1);
    if (mixed > 0) {
      return frame.split(args[mixed], (one) => {
        const [callee, ...others] = args.with(mixed, one);
        return call(frame, callee, others, keywords);
      });
    }
    const found = program.methods.lookup(
      [table, ...types],
      keywords !== undefined,
      frame.instance.validity,
      () => false,
    );
    if (found !== "none") return call(frame, known(recordShape(table)), args, keywords);
  }
  return undefined;
}
