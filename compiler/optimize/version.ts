// Loop versioning. If the first and the last iteration pass a bounds check, so do all between. An innermost loop is
// therefore tested once, on entry, and runs without those checks. Should the test fail, a copy that still has them runs
// instead, and throws at exactly the iteration where Julia would.
import { type Block, branch, createBlock, jump, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { required } from "../support/collections.js";
import { Cloner } from "./clone.js";
import { negated } from "./fold.js";
import {
  addScaled,
  canonicalLoops,
  constantForm,
  countingConditions,
  LoopView,
  materialize,
  type Progression,
} from "./loops.js";
import { testedOperator } from "./range-facts.js";
import { assumeSeparate, conditionsOf } from "./separate.js";
import { Duplicates } from "./ssa.js";
import { doomedBlocks } from "./temperature.js";

const LARGEST_LOOP = 400;
const LARGEST_STRIDE = 1n << 20n;

interface Check {
  readonly block: Block;
  readonly passed: Block;
  /** A condition that the loop does not change, `index <u length`, or an overflow that small operands rule out. */
  readonly test:
    | { readonly condition: Value; readonly holds: boolean }
    | { readonly index: Progression; readonly length: Value }
    | { readonly operands: readonly Progression[]; readonly bits: bigint };
}

const isGentle = (one: Progression | undefined): one is Progression =>
  one !== undefined && one.stride <= LARGEST_STRIDE && one.stride >= -LARGEST_STRIDE;

/** Arithmetic on counters, as in `a[i + j - 1]`. */
function overflowCheckIn(block: Block, view: LoopView): Check | undefined {
  const { op, targets, args } = block.end;
  const operator = op === "branch" && testedOperator(args[0]);
  if (!operator || view.loop.blocks.has(targets[0]) || !view.loop.blocks.has(targets[1])) return undefined;
  if (view.isInvariant(args[0])) return { block, passed: targets[1], test: { condition: args[0], holds: false } };
  const operands = args[0].args.map((operand) => view.progression(operand));
  return operands.every(isGentle)
    ? { block, passed: targets[1], test: { operands, bits: operator === "mul" ? 31n : 61n } }
    : undefined;
}

function checkIn(block: Block, view: LoopView, doomed: ReadonlySet<Block>, isCounted: boolean): Check | undefined {
  const {
    op,
    targets,
    args: [condition],
  } = block.end;
  if (op !== "branch" || doomed.has(targets[0]) === doomed.has(targets[1])) return undefined;
  const holds = doomed.has(targets[1]);
  const passed = targets[holds ? 0 : 1];
  if (!view.loop.blocks.has(passed)) return undefined;
  if (view.isInvariant(condition)) return { block, passed, test: { condition, holds } };
  // A check that only some iterations reach, as in `i > 1 && a[i-1]`, would fail at an end that it never sees.
  if (
    !isCounted ||
    !view.isOnEveryPath(block) ||
    condition.op !== "numeric" ||
    (holds ? condition.name : negated(condition.name)) !== "i64.lt_u"
  )
    return undefined;
  const index = view.progression(condition.args[0]);
  const length = condition.args[1];
  if (!isGentle(index) || !view.isInvariant(length)) return undefined;
  return { block, passed, test: { index, length } };
}

export function versionLoops(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const doomed = doomedBlocks(routine);
  const duplicates = new Duplicates();
  const views = loops
    .filter(({ isInnermost, header }) => isInnermost && !header.isFallback)
    .map((loop) => new LoopView(flow, loop));
  let isChanged = false;
  for (const view of views) {
    const { loop, entry } = view;
    const { separations, hoisted } = assumeSeparate(view);
    const counting = view.counting();
    // What comes after the counting test does not run in the last iteration.
    const checks = [...loop.blocks].flatMap(
      (block) =>
        checkIn(block, view, doomed, counting !== undefined && flow.dominates(block, counting.test)) ??
        (counting && overflowCheckIn(block, view)) ??
        [],
    );
    // Next to a call, a check costs nothing worth a second copy.
    if (checks.length + separations.length === 0 || view.alwaysCalls() || view.inside.size > LARGEST_LOOP) continue;

    const cloner = new Cloner();
    const [fallback] = cloner.region(loop.blocks);
    fallback.isFallback = true;
    const noteCopy = (home: Block, original = home): void =>
      duplicates.add(home, cloner.block(original), (value) => cloner.value(value));

    const { args } = entry.end;
    const slow = createBlock([], jump(fallback, [...args]));
    const writer = new Writer(entry);
    const require = (condition: Value, holds = true): void => {
      const next = createBlock();
      writer.end(holds ? branch(condition, next, slow) : branch(condition, slow, next), next);
    };
    for (const value of hoisted) {
      for (const separation of separations.filter(({ load }) => load === value))
        for (const condition of conditionsOf(separation, writer)) require(condition);
      const original = required(
        [...loop.blocks].find(({ body }) => body.includes(value)),
        "a block",
      );
      original.body = original.body.filter((other) => other !== value);
      const [home, next] = [createBlock(), createBlock()];
      home.body.push(value);
      noteCopy(home, original);
      writer.end(jump(home), home);
      writer.end(jump(next), next);
    }
    for (const block of loop.blocks) noteCopy(block);
    if (counting && checks.some(({ test }) => !("condition" in test)))
      for (const condition of countingConditions(writer, counting)) require(condition);
    for (const { block, passed, test } of checks) {
      block.end = jump(passed);
      if ("condition" in test) require(test.condition, test.holds);
      else if (counting && "operands" in test) {
        for (const { start, stride } of test.operands) {
          for (const end of stride === 0n ? [start] : [start, addScaled(start, counting.repeats, stride)]) {
            const biased = materialize(writer, addScaled(end, constantForm(1n << test.bits), 1n), "i64");
            require(writer.numeric("i64.lt_u", biased, 2n << test.bits));
          }
        }
      } else if (counting && "index" in test) {
        const { start, stride } = test.index;
        // As signed numbers, 0 <= lowest <= highest < length. The two ends are too close for the order to wrap unseen.
        const ends = [start, addScaled(start, counting.repeats, stride)].map((form) =>
          materialize(writer, form, "i64"),
        );
        const [lowest, highest] = stride < 0n ? ends.toReversed() : ends;
        require(writer.numeric("i64.ge_s", writer.numeric("i64.or", lowest, highest), 0));
        require(writer.numeric("i64.lt_s", highest, test.length));
      }
    }
    writer.end(jump(loop.header, args));
    isChanged = true;
  }
  if (isChanged) duplicates.repair(routine);
  return isChanged || loops.length > 0;
}
