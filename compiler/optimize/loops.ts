// What the loop passes share: a block in front of each loop, and integers seen as linear functions of its counter.
import { Flow, type Loop } from "../machine/flow.js";
import {
  type Block,
  constant,
  createBlock,
  jump,
  type Kind,
  parameter,
  type Routine,
  type Value,
} from "../machine/ir.js";
import type { Writer } from "../machine/writer.js";
import { integerOf, negated } from "./fold.js";

/** Gives each loop one block that enters it and does nothing else, and one that repeats it. */
export function canonicalLoops(routine: Routine): { flow: Flow; loops: Loop[] } {
  const flow = new Flow(routine);
  const loops = flow.loops();
  let isChanged = false;
  for (const { header, latches } of loops) {
    for (const sources of [flow.before(header).filter((source) => !latches.includes(source)), latches]) {
      if (sources.length === 1 && sources[0].end.op === "jump") continue;
      const params = header.params.map(({ kind }) => parameter(kind as Kind));
      const funnel = createBlock(params, jump(header, [...params]));
      for (const { end } of sources)
        for (const [index, target] of end.targets.entries()) if (target === header) end.targets[index] = funnel;
      isChanged = true;
    }
  }
  const current = isChanged ? new Flow(routine) : flow;
  return { flow: current, loops: isChanged ? current.loops() : loops };
}

/** A sum of values with whole coefficients, and a constant. It wraps as the value that it stands for does. */
export interface Linear {
  readonly terms: ReadonlyMap<Value, bigint>;
  readonly offset: bigint;
}

export function addScaled(a: Linear, b: Linear, factor: bigint): Linear {
  const terms = new Map(a.terms);
  for (const [value, coefficient] of b.terms) {
    const sum = (terms.get(value) ?? 0n) + coefficient * factor;
    if (sum === 0n) terms.delete(value);
    else terms.set(value, sum);
  }
  return { terms, offset: a.offset + b.offset * factor };
}

export const constantForm = (offset: bigint): Linear => ({ terms: new Map(), offset });
const atom = (value: Value): Linear => ({ terms: new Map([[value, 1n]]), offset: 0n });

/** Writes out a linear form. An i64 term of an i32 form stands for its low half. */
export function materialize(writer: Writer, { terms, offset }: Linear, kind: "i32" | "i64"): Value {
  const bits = kind === "i32" ? 32 : 64;
  let sum: Value | undefined;
  for (const [value, coefficient] of terms) {
    const term = writer.numeric(
      `${kind}.mul`,
      kind === "i32" && value.kind === "i64" ? writer.numeric("i32.wrap", value) : value,
      BigInt.asIntN(bits, coefficient),
    );
    sum = sum ? writer.numeric(`${kind}.add`, sum, term) : term;
  }
  return sum
    ? writer.numeric(`${kind}.add`, sum, BigInt.asIntN(bits, offset))
    : constant(kind, BigInt.asIntN(bits, offset));
}

/** A value that is `start` in the first iteration, and moves by `stride` in each further one. */
export interface Progression {
  readonly start: Linear;
  readonly stride: bigint;
}

/** A loop in canonical form, with the means to reason about its integers. */
export class LoopView {
  readonly entry: Block;
  readonly latch: Block;
  /** What the header's parameters start as. */
  readonly initial: readonly Value[];
  readonly inside = new Set<Value>();
  private readonly forms = new Map<Value, Linear>();

  constructor(
    readonly flow: Flow,
    readonly loop: Loop,
  ) {
    [this.latch] = loop.latches;
    this.entry = flow.dominatorOf(loop.header);
    this.initial = this.entry.end.args;
    for (const { params, body } of loop.blocks) for (const value of [...params, ...body]) this.inside.add(value);
  }

  isInvariant(value: Value): boolean {
    return !this.inside.has(value);
  }

  linear(value: Value, depth = 0): Linear {
    const known = this.forms.get(value);
    if (known) return known;
    const form = this.decompose(value, depth, false);
    this.forms.set(value, form);
    return form;
  }

  /** The same sum, with the arithmetic in front of the loop taken apart too. */
  expanded({ terms, offset }: Linear): Linear {
    return [...terms].reduce(
      (sum, [term, factor]) => addScaled(sum, this.decompose(term, 0, true), factor),
      constantForm(offset),
    );
  }

  private decompose(value: Value, depth: number, isThorough: boolean): Linear {
    const whole = integerOf(value);
    if (whole !== undefined) return constantForm(whole);
    if (value.op !== "numeric" || value.name[0] !== "i" || depth > 12) return atom(value);
    const [first, second] = value.args;
    const what = value.name.slice(4);
    const factor = integerOf(second);
    // Outside the loop, only a constant addend is worth looking through.
    if (!isThorough && this.isInvariant(value) && !(what === "add" && factor !== undefined && first.kind !== "ref"))
      return atom(value);
    const part = (operand: Value): Linear =>
      isThorough ? this.decompose(operand, depth + 1, true) : this.linear(operand, depth + 1);
    if (what === "wrap") return part(first);
    if (what === "add" || what === "sub") return addScaled(part(first), part(second), what === "add" ? 1n : -1n);
    if (factor === undefined || (what !== "mul" && (what !== "shl" || factor < 0n || factor > 31n))) return atom(value);
    return addScaled(constantForm(0n), part(first), what === "mul" ? factor : 1n << factor);
  }

  /** How far a parameter of the header moves in each iteration, if that is a constant. */
  stepOf(param: Value): bigint | undefined {
    const index = this.loop.header.params.indexOf(param);
    if (index < 0 || (param.kind !== "i64" && param.kind !== "i32")) return undefined;
    const { terms, offset } = this.linear(this.latch.end.args[index]);
    return terms.size === 1 && terms.get(param) === 1n ? offset : undefined;
  }

  progression(value: Value): Progression | undefined {
    const form = this.linear(value);
    let start = constantForm(form.offset);
    let stride = 0n;
    for (const [term, coefficient] of form.terms) {
      const step = this.isInvariant(term) ? 0n : this.stepOf(term);
      if (step === undefined) return undefined;
      const first = this.isInvariant(term)
        ? atom(term)
        : this.linear(this.initial[this.loop.header.params.indexOf(term)]);
      start = addScaled(start, first, coefficient);
      stride += step * coefficient;
    }
    return { start, stride };
  }

  /** Whether every iteration that goes round passes through the block. */
  isOnEveryPath(block: Block): boolean {
    return this.flow.dominates(block, this.latch);
  }

  /** Whether every iteration calls a routine or the host. */
  alwaysCalls(): boolean {
    return [...this.loop.blocks].some(
      (block) => this.isOnEveryPath(block) && block.body.some(({ op }) => op === "call" || op === "host"),
    );
  }

  /** Finds a test that counts the loop's iterations. The loop may also leave earlier in other ways. */
  counting(): Counting | undefined {
    for (const test of this.loop.blocks) {
      const {
        op,
        targets,
        args: [condition],
      } = test.end;
      if (
        op !== "branch" ||
        condition.op !== "numeric" ||
        !condition.name.startsWith("i64.") ||
        !this.isOnEveryPath(test)
      )
        continue;
      const [staysIfTrue, staysIfFalse] = targets.map((target) => this.loop.blocks.has(target));
      if (staysIfTrue === staysIfFalse) continue;
      const comparison = (staysIfTrue ? condition.name : negated(condition.name))?.slice(4) ?? "";
      const [left, right] = condition.args.map((side) => this.progression(side));
      if (!left || !right || (left.stride !== 0n && right.stride !== 0n)) continue;
      // The loop goes on while the gap from left to right, which moves by one towards zero, is not yet closed.
      const closing = left.stride - right.stride;
      const goesOn = closing === 1n ? ["ne", "lt_s", "le_s"] : closing === -1n ? ["ne", "gt_s", "ge_s"] : [];
      if (!goesOn.includes(comparison)) continue;
      const gap = addScaled(
        constantForm(comparison[1] === "e" && comparison !== "ne" ? 1n : 0n),
        addScaled(right.start, left.start, -1n),
        closing,
      );
      return { repeats: gap, test, bound: comparison === "ne" ? undefined : (left.stride === 0n ? left : right).start };
    }
    return undefined;
  }
}

export interface Counting {
  /** The iterations after the first. */
  readonly repeats: Linear;
  readonly test: Block;
  /** What an ordering test compares the counter with. */
  readonly bound?: Linear;
}

/** The count is right only if it is small and the counter is far from wrapping. These are the tests for that. */
export function countingConditions(writer: Writer, { repeats, bound }: Counting): Value[] {
  const isSmall = writer.numeric("i64.lt_u", materialize(writer, repeats, "i64"), 2n ** 31n);
  if (!bound) return [isSmall];
  return [
    isSmall,
    writer.numeric("i64.ge_s", materialize(writer, addScaled(bound, constantForm(2n ** 62n), 1n), "i64"), 0),
  ];
}
