// Making and reading operands whose value is known.

import type { Static } from "../program/module.js";
import { toByteString } from "../support/bytes.js";
import { literalTypes } from "../types/core.js";
import { dataType, type Term } from "../types/term.js";
import type { Operand } from "./ir.js";
import {
  constantShape,
  moduleShape,
  NEVER,
  nothingShape,
  recordShape,
  type Shape,
  setOf,
  soleOf,
  type TypeSet,
  typeShape,
  undefinedShape,
} from "./shape.js";

export const known = (shape: Shape, origin = 0): Operand => ({ id: -1, set: setOf(shape), origin });
export const narrowed = (operand: Operand, set: TypeSet): Operand => ({ id: operand.id, set, origin: operand.origin });

/** The result of code that does not return. */
export const never: Operand = { id: -1, set: NEVER, origin: 0 };
export const nothing: Operand = known(nothingShape);
export const unassigned: Operand = known(undefinedShape);

export const bool = (value: boolean): Operand => known(constantShape(literalTypes.Bool, Number(value)));
export const int = (value: number): Operand => known(constantShape(literalTypes.Int64, BigInt(value)));
export const symbol = (name: string): Operand => known(constantShape(literalTypes.Symbol, name));
export const text = (value: string): Operand => known(constantShape(literalTypes.String, toByteString(value)));
export const typeValue = (term: Term): Operand => known(typeShape(term));

export function staticValue(value: Static): Operand {
  if (value.kind === "module") return known(moduleShape(value.module));
  return value.kind === "type" ? typeValue(value.term) : known(recordShape(dataType(value.def)));
}

/** The shape of an operand that has been split down to one. */
export function shapeOf(operand: Operand): Shape {
  const shape = soleOf(operand.set);
  if (!shape) throw new Error(`expected one shape, found ${operand.set.members.length}`);
  return shape;
}

function constantOf(operand: Operand, type: Term): string | number | bigint | undefined {
  const shape = soleOf(operand.set);
  return shape?.kind === "constant" && shape.type === type ? shape.value : undefined;
}

export function boolOf(operand: Operand): boolean | undefined {
  const value = constantOf(operand, literalTypes.Bool);
  return value === undefined ? undefined : value === 1;
}

export function intOf(operand: Operand): number | undefined {
  const value = constantOf(operand, literalTypes.Int64);
  return value === undefined ? undefined : Number(value);
}

export const symbolOf = (operand: Operand): string | undefined => constantOf(operand, literalTypes.Symbol)?.toString();

/** As a byte string. */
export const textOf = (operand: Operand): string | undefined => constantOf(operand, literalTypes.String)?.toString();

export const originOf = (operands: readonly Operand[]): number =>
  operands.reduce((bits, { origin }) => bits | origin, 0);
