import { CompileError, Unsupported } from "../../diagnostics/diagnostic.js";
import { fromByteString } from "../../support/bytes.js";
import { literalTypes } from "../../types/core.js";
import { Any, Bottom } from "../../types/term.js";
import { call } from "../calls.js";
import { isInstance } from "../erasure.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { generalize } from "../lattice.js";
import { assertType, convertTo } from "../objects.js";
import { bool, never, shapeOf, textOf, typeValue } from "../operands.js";
import { BOOL, isKnown, NEVER, setOf, shapeOfType, type TypeSet, typeOfSet } from "../shape.js";
import { type IntrinsicTable, intrinsic, MANY, termOf, wordOf } from "./intrinsic.js";

/** What a call would return. Nothing of it is kept in the code, and what it throws goes nowhere. */
export function resultOfCall(frame: Frame, callee: Operand, args: readonly Operand[]): TypeSet {
  const { handler, current } = frame;
  if (!current) return NEVER;
  const length = current.instructions.length;
  frame.handler = { cell: frame.inference.discarded, receive: () => {} };
  try {
    return call(frame, callee, args).set;
  } finally {
    frame.handler = handler;
    current.instructions.length = length;
    frame.discardAfter(current);
  }
}

export const control: IntrinsicTable = {
  throw: intrinsic(1, [], (frame, exception) => frame.raise(exception)),
  isa: intrinsic(2, [1], isInstance),
  typeassert: intrinsic([2, 3], [], assertType),
  convert_to: intrinsic(2, [], convertTo),
  unsupported: intrinsic(1, [], (frame, message) =>
    frame.fatal(new CompileError(fromByteString(textOf(message) ?? "this is not supported by jlwasm"))),
  ),

  /** True unless the function has been inlined into an `@inbounds` call. */
  boundscheck: intrinsic(0, [], (frame) => frame.emit({ op: "boundscheck" }, [], BOOL)),

  /** The exception that was thrown last. */
  current_exception: intrinsic(0, [], (frame) =>
    frame.emit({ op: "caught" }, [], frame.read(frame.inference.exceptions)),
  ),

  /** Lets the library choose between an unrolled form and a loop. */
  is_constant: intrinsic(1, [], (frame, value) => {
    frame.want(value);
    return bool(isKnown(value.set));
  }),

  /** The type of `f()`, which is not called. Julia asks its own inference the same for the element type of an empty result. */
  result_type: intrinsic(1, [], (frame, callee) => {
    const set = generalize(resultOfCall(frame, callee, []), "bare");
    if (set === NEVER && !frame.inference.hasSettledFor(frame.instance)) return never;
    const type = typeOfSet(set);
    return typeValue(type.hasErased ? Any : type);
  }),

  /** host(:name, Result, args...) calls a function of the runtime. A string or buffer is passed as its address. */
  host: intrinsic([2, MANY], "all", (frame, name, type, ...args) => {
    const result = termOf(type) === Bottom ? undefined : shapeOfType(termOf(type));
    const wrong = args
      .map(shapeOf)
      .find(({ kind, type }) => kind !== "buffer" && type.def.kind !== "primitive" && type !== literalTypes.String);
    if (wrong) throw new Unsupported(`passing a ${wrong.type.def.name} to the host`);
    frame.isSimple = false;
    const value = frame.append({ op: "host", name: wordOf(name) }, args, result ? setOf(result) : NEVER);
    return result ? value : frame.terminate({ op: "unreachable" });
  }),
};
