// Making values with fields, and reading and writing those fields.
import { indices } from "../support/collections.js";
import { fieldsOf } from "../types/substitute.js";
import { isInstance } from "./erasure.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { generalize } from "./lattice.js";
import { narrowed, never, nothing, shapeOf, symbol } from "./operands.js";
import { filterSet, NEVER, type Shape, setOf, tupleShape } from "./shape.js";

/** `values` are the fields, and after them the erased parameters of the shape's type. */
export function construct(frame: Frame, shape: Shape, values: readonly Operand[]): Operand {
  if (!frame.current || values.some(({ set }) => set === NEVER)) return never;
  if (shape.kind !== "object") return frame.compute({ op: "new" }, values, setOf(shape));
  for (const [index, cell] of frame.inference.cellsOf(shape).entries())
    frame.inference.store(cell, generalize(values[index].set, "cell"));
  return frame.emit({ op: "new" }, values, setOf(shape));
}

export const makeTuple = (frame: Frame, elements: readonly Operand[]): Operand =>
  elements.some(({ set }) => set === NEVER)
    ? never
    : construct(frame, tupleShape(elements.map(({ set }) => set)), elements);

export function fieldCount(shape: Shape): number {
  return shape.kind === "record" ? shape.elements.length : shape.kind === "object" ? fieldsOf(shape.type).length : 0;
}

/** The result may be unassigned. */
export function readField(frame: Frame, owner: Operand, index: number): Operand {
  const shape = shapeOf(owner);
  if (shape.kind === "record") return frame.compute({ op: "field", index }, [owner], shape.elements[index]);
  return frame.emit({ op: "field", index }, [owner], frame.read(frame.inference.cellsOf(shape)[index]));
}

export const readFields = (frame: Frame, owner: Operand): Operand[] =>
  indices(fieldCount(shapeOf(owner))).map((index) => readField(frame, owner, index));

export function writeField(frame: Frame, owner: Operand, index: number, value: Operand): Operand {
  frame.inference.store(frame.inference.cellsOf(shapeOf(owner))[index], generalize(value.set, "cell"));
  frame.isSimple = false;
  return frame.emit({ op: "setField", index }, [owner, value], nothing.set);
}

/** Runs `yes` or `no` with the value, narrowed as far as the test allows. */
export function whenInstance(
  frame: Frame,
  value: Operand,
  type: Operand,
  yes: (value: Operand) => Operand,
  no: (value: Operand) => Operand,
): Operand {
  return frame.split(type, (one) => {
    const test = isInstance(frame, value, one);
    const side = (outcome: "whenTrue" | "whenFalse"): Operand => {
      const { facts } = test;
      return facts?.id === value.id
        ? narrowed(
            value,
            filterSet(value.set, (member) => facts[outcome].members.includes(member)),
          )
        : value;
    };
    return frame.branch(
      test,
      () => yes(side("whenTrue")),
      () => no(side("whenFalse")),
    );
  });
}

export function assertType(
  frame: Frame,
  value: Operand,
  type: Operand,
  context: Operand = symbol("typeassert"),
): Operand {
  return whenInstance(
    frame,
    value,
    type,
    (valid) => valid,
    (wrong) => frame.fail("throw_type_error", context, type, wrong),
  );
}

/** What an assignment to a typed place does. Like Julia, it calls `convert` only if the value is not of that type. */
export function convertTo(frame: Frame, type: Operand, value: Operand): Operand {
  return whenInstance(
    frame,
    value,
    type,
    (valid) => valid,
    (other) => assertType(frame, frame.callBase("convert", type, other), type),
  );
}
