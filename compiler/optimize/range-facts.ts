// What is known about integers at one point of a routine: an interval for each, and what the branches so far have proved.
import { resolve, type Value, type ValueOf } from "../machine/ir.js";
import { integerOf, match, negated } from "./fold.js";
import {
  anyOf,
  exactRange,
  GREATEST,
  isWord,
  join,
  LEAST,
  type Range,
  rangeOfResult,
  storedRanges,
  TRUTH,
  within,
} from "./intervals.js";
import type { LoopView } from "./loops.js";
import { ScopedMap } from "./scoped-map.js";

/** `add`, `sub` or `mul`, if the value asks whether that overflows. */
export const testedOperator = (value: Value): string | undefined =>
  value.op === "numeric" && value.name.endsWith("_overflows") ? value.name.slice(4, 7) : undefined;

/** Whether the value asks if an operation overflows, or if an `Int` has done so. */
export const isOverflowTest = (value: Value): boolean =>
  value.op === "numeric" && (value.name === "i32.has_limbs" || value.name.endsWith("_overflows"));

/** The values of x for which `x operator c` fits a word. */
export function safeOperands(operator: string, c: bigint): Range {
  const all: Range = [LEAST, GREATEST];
  if (operator === "add") return within(all, LEAST - c, GREATEST - c);
  if (operator === "sub") return within(all, LEAST + c, GREATEST + c);
  return c === 0n ? all : c > 0n ? [LEAST / c, GREATEST / c] : within(all, GREATEST / c, LEAST / c);
}

/** Every comparison as `a < b` or `a <= b`. */
function ordered(name: string, [a, b]: readonly Value[]): [Value, Value, isStrict: boolean] {
  return name[4] === "g" ? [b, a, name[5] === "t"] : [a, b, name[5] === "t"];
}

export class RangeFacts {
  private readonly ranges = new ScopedMap<Value, Range>();
  /** "a b" for a <= b, and true if a < b. "add a b" and the like for an operation that is known not to overflow. */
  private readonly relations = new ScopedMap<string, boolean>();
  readonly scopes = [this.ranges, this.relations];

  of(value: Value): Range {
    const whole = integerOf(value);
    return whole === undefined ? (this.ranges.get(value) ?? anyOf(value)) : [whole, whole];
  }

  set(value: Value, range: Range): void {
    if (value.op !== "constant") this.ranges.set(value, range);
  }

  /** Absent if nothing can be said. */
  compute(value: Value): Range | undefined {
    const { args } = value;
    if (value.op === "load")
      return value.alias.largest && value.kind === "i64" ? [0n, value.alias.largest] : storedRanges[value.storage];
    if (value.op === "select") {
      const outcome = this.truthOf(args[0]);
      return outcome === undefined ? join(this.of(args[1]), this.of(args[2])) : this.of(args[outcome ? 1 : 2]);
    }
    if (value.op !== "numeric") return undefined;
    if (isOverflowTest(value) || negated(value.name) || value.name === "i32.eqz") {
      const outcome = this.decide(value);
      return outcome === undefined ? TRUTH : [BigInt(outcome), BigInt(outcome)];
    }
    const [x, y] = args.map((argument) => this.of(argument));
    const operator = value.name.slice(4);
    if (y && value.kind === "i64" && this.relations.get(`${operator} ${args[0].id} ${args[1].id}`))
      return within(exactRange(operator, x, y), LEAST, GREATEST);
    return rangeOfResult(value, x, y);
  }

  truthOf(condition: Value): boolean | undefined {
    const [low, high] = this.of(condition);
    return low > 0n || high < 0n ? true : low === 0n && high === 0n ? false : undefined;
  }

  /** Whether `a < b`, or `a <= b`, is certain for signed values. */
  private isBelow(a: Value, b: Value, isStrict: boolean): boolean {
    const gap = this.of(b)[0] - this.of(a)[1];
    const order = a === b ? false : this.relations.get(`${a.id} ${b.id}`);
    if (gap >= (isStrict ? 1n : 0n) || order === true || (order === false && !isStrict)) return true;
    // x - 1 < n follows from x <= n.
    const [base, addend] = match(a, "i64.add") ?? [];
    const step = integerOf(addend) ?? 0n;
    return step < 0n && this.of(base)[0] + step >= LEAST && this.isBelow(base, b, false);
  }

  private decide(test: ValueOf<"numeric">): boolean | undefined {
    const { name, args } = test;
    const operator = testedOperator(test);
    if (operator) return isWord(exactRange(operator, this.of(args[0]), this.of(args[1]))) ? false : undefined;
    if (name === "i32.has_limbs") return this.truthOf(args[0]);
    if (name === "i32.eqz") return this.truthOf(args[0]) === undefined ? undefined : !this.truthOf(args[0]);
    if (name.endsWith(".eq") || name.endsWith(".ne")) {
      const isEqual = name.endsWith(".eq");
      if (this.isBelow(args[0], args[1], true) || this.isBelow(args[1], args[0], true)) return !isEqual;
      return this.isBelow(args[0], args[1], false) && this.isBelow(args[1], args[0], false) ? isEqual : undefined;
    }
    const [a, b, isStrict] = ordered(name, args);
    if (name.endsWith("u") && (this.of(a)[0] < 0n || !(this.of(b)[0] >= 0n || this.isBelow(a, b, isStrict))))
      return undefined;
    return this.isBelow(a, b, isStrict) ? true : this.isBelow(b, a, !isStrict) ? false : undefined;
  }

  assume(condition: Value, holds: boolean): void {
    if (!holds) this.set(condition, [0n, 0n]);
    if (condition.op !== "numeric") return;
    const args = condition.args.map(resolve);
    const operator = testedOperator(condition);
    if (operator && !holds) this.assumeExact(operator, args[0], args[1]);
    if (condition.name === "i32.has_limbs" && !holds) this.set(args[0], [0n, 0n]);
    if (condition.name === (holds ? "i32.and" : "i32.or")) for (const half of args) this.assume(half, holds);
    const name = holds ? condition.name : negated(condition.name);
    if (name?.endsWith(".eq") || name?.endsWith(".ne")) this.assumeEquality(name.endsWith(".eq"), args[0], args[1]);
    if (!name || !/^i64\.[lg][te]_/.test(name)) return;
    const [a, b, isStrict] = ordered(name, args);
    if (name.endsWith("u")) {
      if (this.of(b)[0] < 0n) return;
      this.set(a, within(this.of(a), 0n, GREATEST));
    }
    this.order(a, b, isStrict);
    // A bounds check compares i - 1, and what follows may use i.
    const [base, addend] = match(a, "i64.add") ?? [];
    const step = integerOf(addend);
    const shifted = step === undefined ? undefined : exactRange("sub", this.of(a), [step, step]);
    if (shifted && isWord(shifted)) this.set(base, within(this.of(base), shifted[0], shifted[1]));
  }

  private assumeExact(operator: string, a: Value, b: Value): void {
    const fixed = integerOf(b);
    if (fixed === undefined) this.relations.set(`${operator} ${a.id} ${b.id}`, true);
    else {
      const [least, most] = safeOperands(operator, fixed);
      this.set(a, within(this.of(a), least, most));
    }
  }

  private assumeEquality(isEqual: boolean, a: Value, b: Value): void {
    const [range, fixed] = [this.of(a), integerOf(b)];
    if (fixed === undefined) return;
    if (isEqual) this.set(a, within(range, fixed, fixed));
    else if (fixed === range[0]) this.set(a, within(range, fixed + 1n, GREATEST));
    else if (fixed === range[1]) this.set(a, within(range, LEAST, fixed - 1n));
  }

  private order(a: Value, b: Value, isStrict: boolean): void {
    const [lower, upper] = [this.of(a), this.of(b)];
    const gap = isStrict ? 1n : 0n;
    this.set(a, within(lower, LEAST, upper[1] - gap));
    this.set(b, within(upper, lower[0] + gap, GREATEST));
    this.relations.set(`${a.id} ${b.id}`, isStrict || (this.relations.get(`${a.id} ${b.id}`) ?? false));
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
