// Structs and their fields.
import { Unsupported } from "../../diagnostics/diagnostic.js";
import { indices } from "../../support/collections.js";
import { scalarOf } from "../../support/wasm-operations.js";
import { isConcrete, literalTypes } from "../../types/core.js";
import { showType } from "../../types/show.js";
import { fieldsOf } from "../../types/substitute.js";
import { type DataType, type Term, unwrap, wrapIn } from "../../types/term.js";
import { TypeQuestion, unlabelled } from "../erasure.js";
import type { Frame } from "../frame.js";
import { hasGlobal, readGlobal, writeGlobal } from "../globals.js";
import type { Operand } from "../ir.js";
import { choicesOf, generalize, joinAll } from "../lattice.js";
import { construct, convertTo, fieldCount, readField, whenInstance, writeField } from "../objects.js";
import { bool, int, intOf, known, never, shapeOf, symbol, symbolOf, text, unassigned } from "../operands.js";
import { fieldValueFor } from "../overflow/wide.js";
import { isPlainData } from "../plain-data.js";
import {
  constantShape,
  isKnown,
  isRecordType,
  isTupleLike,
  NEVER,
  numberKindOf,
  objectShape,
  recordShape,
  type Shape,
  undefinedShape,
  withElements,
} from "../shape.js";
import { variadicElement, variadicLength } from "../variadic.js";
import { type IntrinsicTable, intrinsic, MANY, splitSymbols, termOf, wordOf } from "./intrinsic.js";

const fieldNames = (shape: Shape): string[] =>
  fieldCount(shape) > 0 ? fieldsOf(shape.type).map(({ name }) => name) : [];

/** Runs `found` with the position, from 0, of the field that `key` names or numbers. */
export function withField(
  frame: Frame,
  names: readonly string[],
  key: Operand,
  found: (index: number) => Operand,
  missing: () => Operand,
): Operand {
  const shape = shapeOf(key);
  if (shape.type !== literalTypes.Symbol && shape.type !== literalTypes.Int64) return missing();
  frame.want(key);
  const fixed =
    intOf(key) !== undefined
      ? Number(intOf(key)) - 1
      : shape.kind === "constant"
        ? names.indexOf(String(shape.value))
        : undefined;
  if (fixed !== undefined) return fixed in names ? found(fixed) : missing();
  const possible = indices(names.length).filter((index) => choicesOf(shape)?.includes(names[index]) ?? true);
  const isKey = (index: number): Operand =>
    shape.type === literalTypes.Int64
      ? frame.machine("i64.eq", [key, int(index + 1)])
      : frame.callBase("same_symbol", key, symbol(names[index]));
  return frame.cases(possible, isKey, found, missing);
}

/** Runs `found` with `position - 1` if the position lies in `1:length`. */
function withOffset(
  frame: Frame,
  position: Operand,
  length: Operand,
  found: (offset: Operand) => Operand,
  missing: () => Operand,
): Operand {
  const offset = frame.machine("i64.sub", [position, int(1)], literalTypes.Int64);
  return frame.branch(frame.machine("i64.lt_u", [offset, length]), () => found(offset), missing);
}

const noField = (frame: Frame, owner: Operand, key: Operand) => (): Operand =>
  frame.fail(shapeOf(key).type === literalTypes.Symbol ? "throw_field_error" : "throw_bounds_error", owner, key);

function getField(frame: Frame, owner: Operand, key: Operand): Operand {
  const shape = shapeOf(owner);
  const missing = noField(frame, owner, key);
  if (shape.kind === "module") {
    frame.want(key);
    return splitSymbols(frame, key, (name) => readGlobal(frame, shape.module, wordOf(name)));
  }
  if (shape.kind === "type") return frame.callBase("type_field", owner, key);
  const isPosition = shapeOf(key).type === literalTypes.Int64;
  if (shape.kind === "variadic") {
    return isPosition
      ? withOffset(frame, key, variadicLength(frame, owner), (offset) => variadicElement(frame, owner, offset), missing)
      : missing();
  }
  if (shape.kind === "record" && isPosition && intOf(key) === undefined && shape.elements.length > 0) {
    const { elements } = shape;
    if (elements.some((element) => generalize(element, "cell") !== generalize(elements[0], "cell"))) frame.want(key);
    return withOffset(
      frame,
      key,
      int(elements.length),
      (offset) => frame.compute({ op: "element" }, [owner, offset], joinAll(elements)),
      missing,
    );
  }
  const read = (index: number): Operand => ({
    ...frame.assigned(readField(frame, owner, index), () => frame.fail("throw_undefined_reference")),
    path:
      shape.type.def.kind === "struct" && owner.id >= 0 && isKnown(key.set)
        ? `${owner.path ?? owner.id}.${index}`
        : undefined,
  });
  return withField(frame, fieldNames(shape), key, read, missing);
}

function declaredType(frame: Frame, owner: Operand, index: number): Operand {
  const question = new TypeQuestion(frame);
  return question.valueOf(fieldsOf(question.typeOf(owner) as DataType)[index].type);
}

function setField(frame: Frame, owner: Operand, key: Operand, value: Operand, converts: boolean): Operand {
  const shape = shapeOf(owner);
  const { name, kind } = shape.type.def;
  if (shape.kind === "module")
    return writeGlobal(frame, shape.module, wordOf(key), value).set === NEVER ? never : value;
  if (kind !== "mutable")
    return frame.fail("error", text(`setfield!: immutable struct of type ${name} cannot be changed`));
  return withField(
    frame,
    fieldNames(shape),
    key,
    (index) => {
      const field = fieldsOf(shape.type)[index];
      if (field.isConst)
        return frame.fail("error", text(`setfield!: const field .${field.name} of type ${name} cannot be changed`));
      const type = declaredType(frame, owner, index);
      const refuse = (wrong: Operand): Operand => frame.fail("throw_type_error", symbol("setfield!"), type, wrong);
      const stored = converts
        ? convertTo(frame, type, value)
        : whenInstance(frame, value, type, (valid) => valid, refuse);
      writeField(frame, owner, index, fieldValueFor(frame, shape.type, index, stored));
      return stored;
    },
    noField(frame, owner, key),
  );
}

/** What a field of plain data holds before it is assigned. */
function blank(frame: Frame, type: Term): Operand {
  if (type.kind !== "data" || !isPlainData(type) || type.hasErased || type.def.role === "closure") return unassigned;
  if (type.def.kind === "primitive") return known(constantShape(type, scalarOf(numberKindOf(type), 0)));
  const elements = fieldsOf(type).map((field) => blank(frame, field.type));
  return construct(
    frame,
    recordShape(
      type,
      elements.map(({ set }) => set),
    ),
    elements,
  );
}

function newStruct(frame: Frame, typeOperand: Operand, ...args: Operand[]): Operand {
  termOf(typeOperand);
  const question = new TypeQuestion(frame);
  const labelled = question.termOf(typeOperand);
  if (labelled.kind !== "data" || !isConcrete(labelled))
    return frame.fail("error", text(`new: ${showType(labelled)} lacks type parameters`));
  const fields = fieldsOf(labelled);
  if (args.length > fields.length)
    return frame.fail("error", text(`new: too many arguments (expected ${fields.length})`));
  const values = fields.map((field, index) => {
    if (index >= args.length) return blank(frame, field.type);
    if (isForgottenTypeOf(field.type, args[index])) return args[index];
    return fieldValueFor(frame, labelled, index, convertTo(frame, question.valueOf(field.type), args[index]));
  });
  const type = unlabelled(labelled) as DataType;
  if (values.some(({ set }) => set === NEVER)) return never;
  if (!isRecordType(type)) return construct(frame, objectShape(type), [...values, ...question.carried(labelled)]);
  if (values.includes(unassigned))
    throw new Unsupported("leaving a field of an immutable struct with concrete fields unassigned");
  const shape = withElements(
    recordShape(type),
    values.map(({ set }) => set),
  );
  return construct(frame, shape, isTupleLike(shape) ? values : [...values, ...question.carried(labelled)]);
}

/** A field's type that was taken from a folded value is not compared with it again, which would need the lost parameters. */
function isForgottenTypeOf(type: Term, value: Operand): boolean {
  return type.hasErased && value.set.members.every((member) => member.type === type);
}

export const fields: IntrinsicTable = {
  new_struct: intrinsic([1, MANY], [0], newStruct),
  getfield: intrinsic([2, 3], [0, 1], (frame, owner, key) => getField(frame, owner, key)),
  "setfield!": intrinsic(3, [0, 1], (frame, owner, key, value) => setField(frame, owner, key, value, false)),
  /** Like `setfield!`, but it converts. */
  "assign_field!": intrinsic(3, [0, 1], (frame, owner, key, value) => setField(frame, owner, key, value, true)),

  nfields: intrinsic(1, [0], (frame, value) =>
    shapeOf(value).kind === "variadic" ? variadicLength(frame, value) : int(fieldCount(shapeOf(value))),
  ),

  isdefined: intrinsic(2, [0, 1], (frame, owner, key) => {
    const shape = shapeOf(owner);
    if (shape.kind === "module") {
      frame.want(key);
      return splitSymbols(frame, key, (name) => hasGlobal(frame, shape.module, wordOf(name)));
    }
    if (shape.kind === "variadic" && symbolOf(key) === undefined)
      return withOffset(
        frame,
        key,
        variadicLength(frame, owner),
        () => bool(true),
        () => bool(false),
      );
    const isAssigned = (index: number): Operand =>
      frame.is(readField(frame, owner, index), (member) => member !== undefinedShape);
    return withField(frame, fieldNames(shape), key, isAssigned, () => bool(false));
  }),

  fieldtype: intrinsic(2, "all", (frame, type, key) => {
    const question = new TypeQuestion(frame);
    termOf(type);
    const whole = question.termOf(type);
    const body = unwrap(whole);
    const declared = body.kind === "data" ? fieldsOf(body) : [];
    const typeAt = (index: number): Operand =>
      question.valueOf(wrapIn(declared[index].type.free, declared[index].type));
    return withField(
      frame,
      declared.map(({ name }) => name),
      key,
      typeAt,
      () => frame.fail("throw_no_such_field", type, key),
    );
  }),
};
