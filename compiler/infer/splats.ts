// `f(xs...)`. A tuple of known length spreads into arguments. Everything else is gathered into one variadic tuple.
import { unique } from "../support/collections.js";
import { tupleDef } from "../types/term.js";
import { call, callWithRest } from "./calls.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { fieldCount, makeTuple, readFields } from "./objects.js";
import { shapeOf } from "./operands.js";
import type { Shape } from "./shape.js";

/** Past these, the tuple is taken to be growing in a loop or a recursion, and its length is left to run time. */
const LONGEST_SPREAD = 40;
const MOST_LENGTHS = 3;

const isFixedTuple = (shape: Shape): boolean => shape.type.def === tupleDef && shape.kind !== "variadic";

export function callSpreading(
  frame: Frame,
  callee: Operand,
  args: readonly Operand[],
  splats?: readonly number[],
  keywords?: Operand,
): Operand {
  if (!splats) return call(frame, callee, args, keywords);

  /** `rest` holds everything from the first tuple of unknown length on. */
  function spread(index: number, fixed: readonly Operand[], rest?: Operand): Operand {
    const next = splats?.find((position) => position >= index) ?? args.length;
    const append = (tuple: Operand, from: number, before: readonly Operand[]): Operand =>
      frame.split(rest ? frame.callBase("concat_tuples", rest, tuple) : tuple, (joined) =>
        spread(from, before, joined),
      );
    if (index === args.length)
      return rest ? callWithRest(frame, callee, fixed, rest, keywords) : call(frame, callee, fixed, keywords);
    if (next > index) {
      const plain = args.slice(index, next);
      return rest ? append(makeTuple(frame, plain), next, fixed) : spread(next, [...fixed, ...plain]);
    }
    const argument = args[index];
    const tuples = argument.set.members.every(({ type }) => type.def === tupleDef)
      ? argument
      : frame.callBase("splat_values", argument);
    const lengths = unique(tuples.set.members.filter(isFixedTuple).map(fieldCount));
    const isGrowing =
      lengths.length > MOST_LENGTHS ||
      (args.length > 1 && lengths.some((length) => fixed.length + length > LONGEST_SPREAD));
    return frame.split(isGrowing ? frame.callBase("variadic_copy", tuples) : tuples, (tuple) => {
      if (rest || !isFixedTuple(shapeOf(tuple))) return append(tuple, index + 1, fixed);
      return spread(index + 1, [...fixed, ...readFields(frame, tuple)]);
    });
  }
  return spread(0, []);
}
