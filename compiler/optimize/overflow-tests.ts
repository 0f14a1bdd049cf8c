// Wasm has no overflow flag. `add_overflows` and its like stay single instructions for as long as the optimizer may remove
// them. Those that remain are written out here, as cheaply as the ranges of their operands allow.
import { type Block, branch, constant, createBlock, type Routine, resolve, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { match } from "./fold.js";
import { ANY, GREATEST, LEAST, magnitudeOf, type Range } from "./intervals.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { RangeFacts, safeOperands, testedOperator } from "./range-facts.js";
import { hasOverflowTests, RangeAnalysis } from "./ranges.js";
import { simplify } from "./simplify.js";

interface Operand {
  readonly value: Value;
  readonly range: Range;
  /** It does not change in the loop around the test, so the engine computes whatever follows from it just once. */
  readonly isInvariant?: boolean;
}

const isNatural = ({ range }: Operand): boolean => range[0] >= 0n;

export function lowerOverflowTests(routine: Routine, usesRanges: boolean): void {
  if (!hasOverflowTests(routine)) return;
  const operandsIn = (test: Value, facts: RangeFacts): Operand[] =>
    test.args.map(resolve).map((value) => ({ value, range: facts.of(value) }));
  const known = new Map<Value, Operand[]>();
  if (usesRanges) {
    new RangeAnalysis(routine).walk({
      instruction: (value, facts) => void (testedOperator(value) && known.set(value, operandsIn(value, facts))),
    });
  }
  const views = new Map<Block, LoopView>();
  const { flow, loops } = canonicalLoops(routine);
  for (const view of loops.filter(({ isInnermost }) => isInnermost).map((loop) => new LoopView(flow, loop)))
    for (const block of view.loop.blocks) views.set(block, view);
  for (const block of routine.blocks) {
    const { body } = block;
    const writer = new Writer(block);
    block.body = [];
    for (const value of body) {
      const operator = testedOperator(value);
      const [limbs] = match(value, "i32.has_limbs") ?? [];
      if (limbs) value.replacement = writer.numeric("i32.ne", limbs, 0);
      else if (!operator) block.body.push(value);
      else {
        const [a, b] = (known.get(value) ?? operandsIn(value, new RangeFacts())).map((operand) => ({
          ...operand,
          isInvariant: views.get(block)?.isInvariant(operand.value),
        }));
        value.replacement = overflows(writer, operator, a, b);
        if (operator === "mul" && b.value.op !== "constant" && block.end.op === "branch" && block.end.args[0] === value)
          skipIfSmall(block, a, b);
      }
    }
  }
  simplify(routine);
}

function isOutside(writer: Writer, { value, range }: Operand, [least, most]: Range): Value {
  if (range[0] >= least) return writer.numeric("i64.gt_s", value, most);
  if (range[1] <= most) return writer.numeric("i64.lt_s", value, least);
  return writer.numeric("i64.gt_u", writer.numeric("i64.sub", value, least), BigInt.asIntN(64, most - least));
}

/** x + addend overflows unless x is one of the 2^64 - |addend| values from the least that leaves room for it. */
function lacksRoomFor(writer: Writer, x: Value, addend: Value): Value {
  const sign = writer.numeric("i64.shr_s", addend, 63);
  const least = writer.numeric("i64.sub", constant("i64", LEAST), writer.numeric("i64.and", addend, sign));
  const magnitude = writer.numeric("i64.sub", writer.numeric("i64.xor", addend, sign), sign);
  return writer.numeric("i64.gt_u", writer.numeric("i64.sub", x, least), writer.numeric("i64.xor", magnitude, -1));
}

function overflows(writer: Writer, operator: string, a: Operand, b: Operand): Value {
  const [x, y] = [a.value, b.value];
  if (y.op === "constant") return isOutside(writer, a, safeOperands(operator, b.range[0]));
  const wrapped = writer.numeric(`i64.${operator}`, x, y);
  const isNegative = (value: Value): Value => writer.numeric("i64.lt_s", value, 0);
  const signsDiffer = (one: Value, other: Value): Value => writer.numeric("i64.xor", one, other);
  if (operator === "add") {
    if (isNatural(a) && isNatural(b)) return isNegative(wrapped);
    if (isNatural(a) || isNatural(b)) return writer.numeric("i64.lt_s", wrapped, isNatural(b) ? x : y);
    if (a.isInvariant || b.isInvariant) return b.isInvariant ? lacksRoomFor(writer, x, y) : lacksRoomFor(writer, y, x);
    return isNegative(writer.numeric("i64.and", signsDiffer(wrapped, x), signsDiffer(wrapped, y)));
  }
  if (operator === "sub") {
    if (isNatural(b)) return writer.numeric("i64.gt_s", wrapped, x);
    return isNegative(writer.numeric("i64.and", signsDiffer(x, y), signsDiffer(wrapped, x)));
  }
  // A product that has wrapped is off by 2^64 or more, which no rounding of the floating-point product can hide.
  const float = (value: Value): Value => writer.numeric("f64.convert_s.i64", value);
  const error = writer.numeric("f64.sub", writer.numeric("f64.mul", float(x), float(y)), float(wrapped));
  return writer.numeric("f64.gt", writer.numeric("f64.abs", error), constant("f64", 2 ** 62));
}

// if mul_overflows(a, b) goto bad else good  =>  if a and b are small goto good; if mul_overflows(a, b) ...
function skipIfSmall(block: Block, a: Operand, b: Operand): void {
  const [bad, good] = block.end.targets as [Block, Block];
  const exact = createBlock();
  exact.end = branch(overflows(new Writer(exact), "mul", a, b), bad, good);
  const writer = new Writer(block);
  writer.end(branch(mayBeLarge(writer, a, b), exact, good));
}

function mayBeLarge(writer: Writer, a: Operand, b: Operand): Value {
  const [small, other] = magnitudeOf(a.range) < magnitudeOf(b.range) ? [a, b] : [b, a];
  const bound = magnitudeOf(small.range);
  if (bound <= 2n ** 32n) return isOutside(writer, other, bound > 0n ? [LEAST / bound + 1n, GREATEST / bound] : ANY);
  if (isNatural(a) && isNatural(b))
    return writer.numeric("i64.ge_u", writer.numeric("i64.or", a.value, b.value), 2n ** 31n);
  const [x, y] = [a, b].map(({ value }) => writer.numeric("i64.add", value, 2n ** 31n));
  return writer.numeric("i64.ge_u", writer.numeric("i64.or", x, y), 2n ** 32n);
}
