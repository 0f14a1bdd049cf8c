// A short loop with a constant count, such as `for d in -1:1`, is written out, so that its counter folds away.
import { jump, type Routine } from "../machine/ir.js";
import { indices } from "../support/collections.js";
import { Cloner } from "./clone.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { simplify } from "./simplify.js";
import { Duplicates } from "./ssa.js";

const MOST_ITERATIONS = 8;
/** In instructions, of all the copies together. */
const LARGEST_RESULT = 400;
const DEEPEST_NEST = 3;

function iterationsOf(view: LoopView): number | undefined {
  const counting = view.counting();
  if (!counting || counting.repeats.terms.size > 0 || counting.repeats.offset < 0n) return undefined;
  const iterations = Number(counting.repeats.offset) + 1;
  const hasConstantBound = counting.test.end.args[0].args.some(({ op }) => op === "constant");

  const isSmall = iterations <= MOST_ITERATIONS && iterations * view.inside.size <= LARGEST_RESULT;
  return hasConstantBound && isSmall && !view.alwaysCalls() ? iterations : undefined;
}

// The copies go in front of the loop. The last one's test then folds, and the loop itself is never reached.
function unrollInnermost(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const duplicates = new Duplicates();
  let isChanged = false;
  for (const view of loops.filter(({ isInnermost }) => isInnermost).map((loop) => new LoopView(flow, loop))) {
    const { header, blocks } = view.loop;
    let previous = view.entry;
    for (const _ of indices(iterationsOf(view) ?? 0)) {
      const cloner = new Cloner();
      const [copy] = cloner.region(blocks);
      duplicates.addAll(blocks, cloner);
      previous.end = jump(copy, previous.end.args);
      previous = cloner.block(view.latch);
      previous.end = jump(header, previous.end.args);
      isChanged = true;
    }
  }
  if (isChanged) duplicates.repair(routine);
  return isChanged;
}

export function unrollShortLoops(routine: Routine): boolean {
  let depth = 0;
  for (; depth < DEEPEST_NEST && unrollInnermost(routine); depth++) simplify(routine);
  return depth > 0;
}
