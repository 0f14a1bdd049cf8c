// Which arithmetic follows the overflow mode. All of the user's does. The library's wraps, as its hashing, limbs and
// indices need, unless it computes on the user's behalf. That is so for a chain of calls from the user's code in which
// each method either belongs to the numeric part of the library or has been handed a function:
//
//   sum(v)            follows: `sum` is numeric
//   map(+, a, b)      the `+` that was passed follows, and the indices of `map` wrap
//   length(matrix)    wraps, and so does the `prod` that it calls
//
// An instance is made for one of the two, so that inference folds the difference away.
import { memo } from "../../support/collections.js";
import { internTable } from "../../support/intern.js";
import { childrenOf, type Term } from "../../types/term.js";
import type { Frame } from "../frame.js";
import type { Code, Operand } from "../ir.js";
import { dispatchType } from "../shape.js";

export const numericSources: readonly string[] = [
  "Base/core/operators.jl",
  "Base/numbers/generic.jl",
  "Base/numbers/complex.jl",
  "Base/numbers/rational.jl",
  "Base/numbers/rounding.jl",
  "Base/numbers/missing.jl",
  "Base/math/complex.jl",
  "Base/math/extended.jl",
  "Base/arrays/elementwise.jl",
  "Base/ranges/arithmetic.jl",
  "Base/ranges/counted.jl",
  "Base/ranges/operations.jl",
  "Base/ranges/range.jl",
  "Base/reductions/",
  "Base/Iterators/endless.jl",
  "LinearAlgebra/",
  "Statistics/",
];

/** The methods that stand in for others under a mode. They take wide integers apart, and their own arithmetic wraps. */
export const isStandIn = ({ module, span }: Code): boolean =>
  module.isLibrary && span.file.startsWith("Base/overflow/");

const isNumeric = ({ span }: Code): boolean => numericSources.some((source) => span.file.startsWith(source));

const functionHolders = internTable<Term, boolean>();

function holdsFunction(term: Term): boolean {
  return memo(
    functionHolders,
    term,
    () => (term.kind === "data" && term.def.role !== undefined) || childrenOf(term).some(holdsFunction),
  );
}

const isHandedFunction = ({ set, isNamed }: Operand): boolean => !isNamed && holdsFunction(dispatchType(set));

/** Whether the call is the user's, or is made on the user's behalf. `args` starts with the callee. */
export function callFollowsMode({ inference, instance }: Frame, args: readonly Operand[]): boolean {
  if (inference.program.overflow === "wrap") return false;
  if (!instance.code.module.isLibrary) return true;
  return instance.followsMode && (!args[0].isNamed || isNumeric(instance.code) || args.some(isHandedFunction));
}

/** Whether the callee, a method of the library, goes on computing for the user. */
export function calleeFollowsMode(frame: Frame, callee: Code, args: readonly Operand[]): boolean {
  if (!callee.module.isLibrary || isStandIn(callee) || !callFollowsMode(frame, args)) return false;
  const [self, ...others] = args.map(({ set }) => dispatchType(set));
  const isPlainFunction = self.kind === "data" && self.def.role === "function";
  const types = isPlainFunction ? others : [self, ...others];
  if (types.some(holdsFunction)) return true;
  // Where there are only floats, every integer is an index.
  const isOfFloats = (term: Term): boolean => {
    if (term.kind !== "data") return term.kind === "value" || term.kind === "values";
    const { def, params } = term;
    if (!frame.inference.program.libraryModule(def.module)) return false;
    return params.length > 0 ? params.every(isOfFloats) : /^(Float\d+|Tuple)$/.test(def.name);
  };
  return isNumeric(callee) && !types.every(isOfFloats);
}
