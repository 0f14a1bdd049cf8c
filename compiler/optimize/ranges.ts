// Integer range analysis. Each value gets an interval from its definition and from the branches that dominate it. The
// bounds checks and overflow tests that the intervals decide are removed, and signed division of what cannot be negative
// becomes unsigned.
import type { Flow } from "../machine/flow.js";
import { type Block, constant, createValue, type Routine, resolve, type Value } from "../machine/ir.js";
import { anyOf, includes, join, type Range, widen } from "./intervals.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { isOverflowTest, RangeFacts } from "./range-facts.js";
import { entryCondition, walkDominators } from "./scoped-map.js";

/** A loop's variable may grow this often before it is widened. After the most rounds, the analysis assumes nothing. */
const EXACT_GROWTHS = 2;
const MOST_ROUNDS = 12;

const isInteger = ({ kind }: Value): boolean => kind === "i64" || kind === "i32" || kind === "ref";

export const hasOverflowTests = ({ blocks }: Routine): boolean => blocks.some(({ body }) => body.some(isOverflowTest));

/** Is told of each reachable block once its parameters are known, and of each of its instructions in turn. */
interface Visitor {
  block?(block: Block, facts: RangeFacts): void;
  instruction?(value: Value, facts: RangeFacts, home: Block): void;
}

export class RangeAnalysis {
  readonly flow: Flow;
  private readonly views: ReadonlyMap<Block, LoopView>;
  /** What is assumed of the loops' variables. Absent if nothing is. */
  private assumed?: Map<Value, { range: Range; growths: number }>;
  private isOutgrown = false;

  // Starting from what a loop's variables are on entry finds that a pointer to limbs stays null for as long as a count
  // cannot overflow, which in turn holds while the pointer is null. That takes several walks, so it needs a reason.
  constructor(routine: Routine) {
    const { flow, loops } = canonicalLoops(routine);
    this.flow = flow;
    this.views = new Map(loops.map((loop) => [loop.header, new LoopView(flow, loop)]));
    if (loops.length === 0 || !hasOverflowTests(routine)) return;
    this.assumed = new Map();
    for (let round = 0; round === 0 || this.isOutgrown; round++) {
      if (round === MOST_ROUNDS) this.assumed = undefined;
      this.walk({});
    }
  }

  get hasLoops(): boolean {
    return this.views.size > 0;
  }

  walk(visitor: Visitor): void {
    const { flow, views } = this;
    const facts = new RangeFacts();
    /** For each block that can be reached, the ranges that its predecessors pass. */
    const arriving = new Map<Block, Range[]>([[flow.routine.blocks[0], flow.routine.blocks[0].params.map(anyOf)]]);
    this.isOutgrown = false;

    walkDominators(flow, facts.scopes, (block) => {
      const passed = arriving.get(block);
      if (!passed) return;
      const entry = entryCondition(flow, block);
      if (entry) facts.assume(resolve(entry[0]), entry[1]);
      const view = views.get(block);
      for (const [index, param] of block.params.entries())
        if (isInteger(param)) facts.set(param, view ? this.carried(param, passed[index]) : passed[index]);
      if (view) facts.enterLoop(view);
      visitor.block?.(block, facts);

      for (const value of block.body) {
        value.args = value.args.map(resolve);
        const range = isInteger(value) ? facts.compute(value) : undefined;
        if (range) facts.set(value, range);
        visitor.instruction?.(value, facts, block);
      }

      const { op, targets, args } = block.end;
      const outcome = op === "branch" ? facts.truthOf(resolve(args[0])) : undefined;
      const ranges = op === "jump" ? args.map((value) => facts.of(resolve(value))) : [];
      for (const target of outcome === undefined ? targets : targets.slice(outcome ? 0 : 1, outcome ? 1 : 2)) {
        if (views.get(target)?.latch === block) {
          for (const [index, param] of target.params.entries()) if (isInteger(param)) this.repeat(param, ranges[index]);
        } else arriving.set(target, arriving.get(target)?.map((range, index) => join(range, ranges[index])) ?? ranges);
      }
    });
  }

  private carried(param: Value, initial: Range): Range {
    if (!this.assumed) return anyOf(param);
    const before = this.assumed.get(param) ?? { range: initial, growths: 0 };
    this.assumed.set(param, { ...before, range: join(before.range, initial) });
    return join(before.range, initial);
  }

  private repeat(param: Value, next: Range): void {
    const before = this.assumed?.get(param);
    if (!before || includes(before.range, next)) return;
    // A value that only counts up would use its exact growths in vain.
    const isCounting = next[1] - before.range[1] <= 16n && before.range[0] - next[0] <= 16n;
    const isExact = before.growths < EXACT_GROWTHS && !isCounting;
    const range = isExact ? join(before.range, next) : widen(before.range, next, anyOf(param));
    this.assumed?.set(param, { range, growths: before.growths + 1 });
    this.isOutgrown = true;
  }
}

export function removeProvenChecks(routine: Routine): boolean {
  const analysis = new RangeAnalysis(routine);
  let isChanged = analysis.hasLoops;
  const onlyValueOf = (value: Value, facts: RangeFacts): Value | undefined => {
    const [low, high] = facts.of(value);
    return value.kind && isInteger(value) && low === high ? constant(value.kind, low) : undefined;
  };
  const settled: [Block, number, Value][] = [];

  analysis.walk({
    block(block, facts) {
      for (const [index, param] of block.params.entries()) {
        const only = onlyValueOf(param, facts);
        if (only) settled.push([block, index, only]);
      }
    },
    instruction(value, facts, home) {
      if (value.op !== "numeric" && value.op !== "select") return;
      value.replacement = onlyValueOf(value, facts);
      const isNatural = (argument: Value): boolean => facts.of(argument)[0] >= 0n;
      if (!value.replacement && value.op === "numeric" && /^i64\.(div|rem)_s$/.test(value.name)) {
        if (!value.args.every(isNatural)) return;
        value.replacement = createValue({ op: "numeric", name: value.name.replace("_s", "_u") }, "i64", value.args);
        home.body[home.body.indexOf(value)] = value.replacement;
        facts.set(value.replacement, facts.of(value));
      }
      isChanged ||= value.replacement !== undefined;
    },
  });
  for (const [block, index, only] of settled) for (const { end } of analysis.flow.before(block)) end.args[index] = only;
  return isChanged || settled.length > 0;
}
