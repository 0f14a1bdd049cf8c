import { Unsupported } from "../../diagnostics/diagnostic.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { known, shapeOf, symbolOf } from "../operands.js";
import { constantShape, type ShapeOf } from "../shape.js";

/** A function of `Core`. Its one definition both infers the result and emits the code. */
export interface Intrinsic {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  /** The arguments that `elaborate` gets with a single shape each. */
  readonly splits: readonly number[] | "all";
  elaborate(frame: Frame, ...args: Operand[]): Operand;
}

export type IntrinsicTable = Readonly<Record<string, Intrinsic>>;

export const MANY = Number.POSITIVE_INFINITY;

export function intrinsic(
  arity: number | readonly [number, number],
  splits: Intrinsic["splits"],
  elaborate: Intrinsic["elaborate"],
): Intrinsic {
  return { arity: typeof arity === "number" ? [arity, arity] : arity, splits, elaborate };
}

/** An argument that the library always writes as a type. */
export function termOf(operand: Operand): ShapeOf<"type">["term"] {
  const shape = shapeOf(operand);
  if (shape.kind !== "type") throw new Unsupported(`a ${shape.type.def.name} in place of a type`);
  return shape.term;
}

/** An argument that the library always writes as a literal symbol. */
export function wordOf(operand: Operand): string {
  const word = symbolOf(operand);
  if (word === undefined) throw new Unsupported("a name that is known only at run time");
  return word;
}

/** Runs `use` with each symbol that the operand can be, or with the operand itself if those are not known. */
export function splitSymbols(frame: Frame, operand: Operand, use: (one: Operand) => Operand): Operand {
  const shape = shapeOf(operand);
  if (shape.kind !== "symbols") return use(operand);
  const options = shape.choices.map((choice) => known(constantShape(shape.type, choice), operand.origin));
  return frame.cases(
    options.slice(1),
    (option) => frame.callBase("same_symbol", operand, option),
    use,
    () => use(options[0]),
  );
}
