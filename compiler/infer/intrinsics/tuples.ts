import { Unsupported } from "../../diagnostics/diagnostic.js";
import { indices } from "../../support/collections.js";
import { namesOf } from "../../types/core.js";
import { call } from "../calls.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { generalize } from "../lattice.js";
import { construct, makeTuple, readField, readFields } from "../objects.js";
import { int, intOf, shapeOf, text } from "../operands.js";
import { INT, namedTupleShape, setOf, variadicShape } from "../shape.js";
import { resultOfCall } from "./control.js";
import { type IntrinsicTable, intrinsic, MANY, wordOf } from "./intrinsic.js";

function namedTuple(frame: Frame, entries: ReadonlyMap<string, Operand>): Operand {
  const elements = [...entries.values()];
  return construct(
    frame,
    namedTupleShape(
      [...entries.keys()],
      elements.map(({ set }) => set),
    ),
    elements,
  );
}

function entriesOf(frame: Frame, tuple: Operand): [string, Operand][] {
  return (namesOf(shapeOf(tuple).type) ?? []).map((name, index) => [name, readField(frame, tuple, index)]);
}

export const tuples: IntrinsicTable = {
  tuple: intrinsic([0, MANY], [], (frame, ...elements) => makeTuple(frame, elements)),

  named_tuple: intrinsic(2, "all", (frame, names, values) => {
    frame.want(names);
    if ([names, values].some((tuple) => shapeOf(tuple).kind === "variadic"))
      throw new Unsupported("a named tuple of run-time length");
    const elements = readFields(frame, values);
    const entries = new Map(readFields(frame, names).map((name, index) => [wordOf(name), elements[index]]));
    if (entries.size !== elements.length)
      return frame.fail("throw_invalid", text("a named tuple needs one distinct name for each value"));
    return namedTuple(frame, entries);
  }),

  /** (f(1), f(2), ..., f(n)) for a constant n. Each call is inferred with its own constant. */
  unrolled: intrinsic(2, [], (frame, callee, count) => {
    frame.want(count);
    const length = intOf(count);
    if (length === undefined) throw new Unsupported("unrolling by a count that is known only at run time");
    return makeTuple(
      frame,
      indices(length).map((index) => call(frame, callee, [{ ...int(index + 1), isPinned: true }])),
    );
  }),

  /** (f(t[1]), f(t[2]), ...) over the fields of a tuple whose length is known. */
  map_fields: intrinsic(2, [1], (frame, callee, tuple) =>
    makeTuple(
      frame,
      readFields(frame, tuple).map((element) => call(frame, callee, [element])),
    ),
  ),

  /** op(op(initial, t[1]), t[2]) and so on, over the fields of a tuple whose length is known. */
  fold_fields: intrinsic(3, [2], (frame, op, initial, tuple) =>
    readFields(frame, tuple).reduce((result, element) => call(frame, op, [result, element]), initial),
  ),

  merge_fields: intrinsic(2, "all", (frame, a, b) =>
    namedTuple(frame, new Map([...entriesOf(frame, a), ...entriesOf(frame, b)])),
  ),

  drop_fields: intrinsic(2, "all", (frame, tuple, names) => {
    frame.want(names);
    const dropped = readFields(frame, names).map(wordOf);
    return namedTuple(frame, new Map(entriesOf(frame, tuple).filter(([name]) => !dropped.includes(name))));
  }),

  is_variadic: intrinsic(1, [], (frame, value) => frame.is(value, ({ kind }) => kind === "variadic")),

  /** A tuple of run-time length with room for what `f(i)` returns. The library fills it with `buffer_store!`. */
  allocate_tuple: intrinsic(2, [], (frame, callee, count) => {
    const element = generalize(resultOfCall(frame, callee, [frame.value(INT)]), "cell");
    frame.isSimple = false;
    return frame.emit({ op: "memory", name: "allocate" }, [count], setOf(variadicShape(element, 0)));
  }),
};
