// Integer range analysis. Each 64-bit value gets an interval from its definition and from the branches that dominate it.
// Tests that the intervals decide are removed, and signed division of what cannot be negative becomes unsigned.
import type { Loop } from "../machine/flow.js";
import { type Block, constant, createValue, type Routine, resolve, type Value, type ValueOf } from "../machine/ir.js";
import { integerOf, match, negated } from "./fold.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { entryCondition, ScopedMap, walkDominators } from "./scoped-map.js";

type Range = readonly [low: bigint, high: bigint];

const [LEAST, GREATEST] = [-(2n ** 63n), 2n ** 63n - 1n];
const ANY: Range = [LEAST, GREATEST];

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const unlessWrapped = (...ends: bigint[]): Range =>
  ends.some((end) => end < LEAST || end > GREATEST) ? ANY : [ends.reduce(min), ends.reduce(max)];

/** Every comparison as `a < b` or `a <= b`. */
function ordered(name: string, [a, b]: readonly Value[]): [Value, Value, isStrict: boolean] {
  return name[4] === "g" ? [b, a, name[5] === "t"] : [a, b, name[5] === "t"];
}

class Ranges {
  readonly ranges = new ScopedMap<Value, Range>();
  /** "a b" for a <= b, and true if a < b. */
  readonly orders = new ScopedMap<string, boolean>();

  of(value: Value): Range {
    const whole = integerOf(value);
    return whole === undefined ? (this.ranges.get(value) ?? ANY) : [whole, whole];
  }

  compute(value: Value): Range {
    if (value.op === "select") return unlessWrapped(...this.of(value.args[1]), ...this.of(value.args[2]));
    if (value.op !== "numeric") return ANY;
    const [[a, b], [c, d] = ANY] = value.args.map((argument) => this.of(argument));
    switch (value.name) {
      case "i64.extend_u":
        return [0n, 2n ** 32n - 1n];
      case "i64.extend_s":
        return [-(2n ** 31n), 2n ** 31n - 1n];
      case "i64.clz":
      case "i64.ctz":
      case "i64.popcnt":
        return [0n, 64n];
      case "i64.add":
        return unlessWrapped(a + c, b + d);
      case "i64.sub":
        return unlessWrapped(a - d, b - c);
      case "i64.mul":
        return unlessWrapped(a * c, a * d, b * c, b * d);
      case "i64.shl":
        return c === d && c >= 0n && c < 63n ? unlessWrapped(a << c, b << c) : ANY;
      case "i64.shr_s":
        return c === d && c >= 0n && c < 64n ? [a >> c, b >> c] : [min(a, 0n), max(b, 0n)];
      case "i64.shr_u":
        return c === d && c > 0n && c < 64n
          ? a >= 0n
            ? [a >> c, b >> c]
            : [0n, (2n ** 64n - 1n) >> c]
          : a >= 0n
            ? [0n, b]
            : ANY;
      case "i64.and":
        return a >= 0n || c >= 0n ? [0n, min(a >= 0n ? b : GREATEST, c >= 0n ? d : GREATEST)] : ANY;
      case "i64.or":
      case "i64.xor":
        return a >= 0n && c >= 0n ? [0n, (1n << BigInt(max(b, d).toString(2).length)) - 1n] : ANY;
      case "i64.div_s":
        return c > 0n ? unlessWrapped(a / c, b / c, a / d, b / d) : ANY;
      case "i64.div_u":
        return a >= 0n && c > 0n ? [a / d, b / c] : ANY;
      case "i64.rem_s":
        return c > 0n ? [a >= 0n ? 0n : 1n - d, d - 1n] : a >= 0n ? [0n, b] : ANY;
      case "i64.rem_u":
        return c >= 0n ? [0n, max(d - 1n, 0n)] : ANY;
      default:
        return ANY;
    }
  }

  /** Whether `a < b`, or `a <= b`, is certain for signed values. */
  isBelow(a: Value, b: Value, isStrict: boolean): boolean {
    const gap = this.of(b)[0] - this.of(a)[1];
    const order = a === b ? false : this.orders.get(`${a.id} ${b.id}`);
    if (gap >= (isStrict ? 1n : 0n) || order === true || (order === false && !isStrict)) return true;
    // x - 1 < n follows from x <= n.
    const [base, addend] = match(a, "i64.add") ?? [];
    const step = integerOf(addend) ?? 0n;
    return step < 0n && this.of(base)[0] + step >= LEAST && this.isBelow(base, b, false);
  }

  decide({ name, args }: ValueOf<"numeric">): boolean | undefined {
    if (name === "i64.eq" || name === "i64.ne") {
      return this.isBelow(args[0], args[1], true) || this.isBelow(args[1], args[0], true)
        ? name === "i64.ne"
        : undefined;
    }
    const [a, b, isStrict] = ordered(name, args);
    if (name.endsWith("u") && (this.of(a)[0] < 0n || !(this.of(b)[0] >= 0n || this.isBelow(a, b, isStrict))))
      return undefined;
    return this.isBelow(a, b, isStrict) ? true : this.isBelow(b, a, !isStrict) ? false : undefined;
  }

  assume(condition: Value, holds: boolean): void {
    for (const half of match(condition, holds ? "i32.and" : "i32.or") ?? [])
      if (half.op === "numeric" && negated(half.name)) this.assume(half, holds);
    const name = condition.op === "numeric" && (holds ? condition.name : negated(condition.name));
    if (!name || !/^i64\.[lg][te]_/.test(name)) return;
    const [a, b, isStrict] = ordered(name, condition.args.map(resolve));
    if (name.endsWith("u")) {
      if (this.of(b)[0] < 0n) return;
      this.ranges.set(a, [max(this.of(a)[0], 0n), this.of(a)[1]]);
    }
    this.order(a, b, isStrict);
  }

  order(a: Value, b: Value, isStrict: boolean): void {
    const [[low, high], [least, most]] = [this.of(a), this.of(b)];
    const gap = isStrict ? 1n : 0n;
    this.ranges.set(a, [low, min(high, most - gap)]);
    this.ranges.set(b, [max(least, low + gap), most]);
    this.orders.set(`${a.id} ${b.id}`, isStrict || (this.orders.get(`${a.id} ${b.id}`) ?? false));
  }

  /** A counter that stops on reaching a bound, and starts on the right side of it, stays between the two. */
  enterLoop(view: LoopView): void {
    const {
      loop: { header },
      initial,
    } = view;
    const condition = view.counting()?.test.end.args[0];
    if (condition?.op !== "numeric" || !/^i64\.(eq|ne)$/.test(condition.name)) return;
    const [counter, bound] = header.params.includes(condition.args[0]) ? condition.args : condition.args.toReversed();
    const step = view.stepOf(counter);
    if (step === undefined || !view.isInvariant(bound)) return;
    const start = resolve(initial[header.params.indexOf(counter)]);
    const [low, high] = step > 0n ? [start, resolve(bound)] : [resolve(bound), start];
    if (!this.isBelow(low, high, false)) return;
    this.order(low, counter, false);
    this.order(counter, high, false);
  }
}

export function removeProvenChecks(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const headers = new Map<Block, Loop>(loops.map((loop) => [loop.header, loop]));
  const known = new Ranges();
  /** The range of each argument of a jump, as it was known there. */
  const passed = new Map<Block, Range[]>();
  let isChanged = loops.length > 0;

  walkDominators(flow, [known.ranges, known.orders], (block) => {
    const entry = entryCondition(flow, block);
    if (entry) known.assume(resolve(entry[0]), entry[1]);
    const loop = headers.get(block);
    if (loop) known.enterLoop(new LoopView(flow, loop));
    for (const [index, param] of block.params.entries()) {
      if (loop || param.kind !== "i64" || block === routine.blocks[0]) continue;
      known.ranges.set(
        param,
        unlessWrapped(...flow.before(block).flatMap((source) => passed.get(source)?.[index] ?? ANY)),
      );
    }
    block.body = block.body.map((original) => {
      original.args = original.args.map(resolve);
      const value = cheaper(original, known);
      if (value !== original) original.replacement = value;
      isChanged ||= value !== original;
      if (value.kind === "i64") known.ranges.set(value, known.compute(value));
      return value.op === "constant" ? original : value;
    });
    if (block.end.op === "jump")
      passed.set(
        block,
        block.end.args.map((value) => known.of(resolve(value))),
      );
  });
  return isChanged;
}

function cheaper(value: Value, known: Ranges): Value {
  if (value.op !== "numeric" || !value.name.startsWith("i64.")) return value;
  const outcome = negated(value.name) ? known.decide(value) : undefined;
  if (outcome !== undefined) return constant("i32", Number(outcome));
  const isNatural =
    /^i64\.(div|rem)_s$/.test(value.name) && value.args.every((argument) => known.of(argument)[0] >= 0n);
  return isNatural ? createValue({ op: "numeric", name: value.name.replace("_s", "_u") }, "i64", value.args) : value;
}
