// The `Int` that may have outgrown a machine word. It is a word and a pointer to limbs, which is null while the word is
// the whole number. It dispatches as `Int64`, and it absorbs the plain `Int` in a set, so only the variables and cells
// that it reaches grow. Whatever needs 64 bits takes the word out, and throws if there are limbs.
import type { Method } from "../../program/methods.js";
import { literalTypes } from "../../types/core.js";
import { childrenOf, type DataType, type Term, type TypeDef, tupleDef, unwrap } from "../../types/term.js";
import type { Frame } from "../frame.js";
import { type IntrinsicTable, intrinsic } from "../intrinsics/intrinsic.js";
import type { Operand } from "../ir.js";
import { makeTuple, readFields } from "../objects.js";
import { bool, nothing, shapeOf } from "../operands.js";
import { type Shape, setOf, type TypeSet, wideShape } from "../shape.js";
import { isStandIn } from "./scope.js";

export const mayBeWide = ({ members }: TypeSet): boolean => members.includes(wideShape);

function part(frame: Frame, value: Operand, index: number): Operand {
  return frame.compute({ op: "field", index }, [value], wideShape.elements[index]);
}

/** The number itself if it fits a word. Otherwise it has the number's sign. */
export const wordPart = (frame: Frame, value: Operand): Operand =>
  mayBeWide(value.set) ? part(frame, value, 0) : value;

export const limbsPart = (frame: Frame, value: Operand): Operand =>
  mayBeWide(value.set) ? part(frame, value, 1) : nothing;

export const hasLimbs = (frame: Frame, value: Operand): Operand =>
  mayBeWide(value.set) ? frame.machine("i32.has_limbs", [value]) : bool(false);

export const makeWide = (frame: Frame, word: Operand, limbs: Operand = nothing): Operand =>
  frame.compute({ op: "new" }, [word, limbs], setOf(wideShape));

/** The value, with a wide integer narrowed to its word. */
export function asWord(frame: Frame, value: Operand): Operand {
  if (!mayBeWide(value.set)) return value;
  const { isSimple } = frame;
  const narrow = (wide: Operand): Operand =>
    frame.branch(
      hasLimbs(frame, wide),
      () => frame.fail("throw_too_wide", wide),
      () => wordPart(frame, wide),
    );
  const others = value.set.members.filter((member) => member !== wideShape);
  const result = frame.splitGroups(value, others.length > 0 ? [[wideShape], others] : [[wideShape]], (one) =>
    mayBeWide(one.set) ? narrow(one) : one,
  );
  frame.isSimple = isSimple;
  return result;
}

const holdsWide = (shape: Shape): boolean =>
  shape === wideShape ||
  (shape.kind === "record" &&
    shape.type.def === tupleDef &&
    shape.elements.some(({ members }) => members.some(holdsWide)));

/** Like `asWord`, and for the elements of tuples too. */
export function asWords(frame: Frame, value: Operand): Operand {
  if (!value.set.members.some(holdsWide)) return value;
  return frame.split(value, (one) =>
    shapeOf(one).kind === "record" && holdsWide(shapeOf(one))
      ? makeTuple(
          frame,
          readFields(frame, one).map((element) => asWords(frame, element)),
        )
      : asWord(frame, one),
  );
}

// Where the library itself writes `Int`, it means a machine word: an index, a length or a count. The user's numbers
// reach it under type parameters and abstract types.
function declaresWords(declared: Term): boolean {
  const type = unwrap(declared);
  if (type.kind === "vararg") return declaresWords(type.element);
  if (type.kind !== "data") return false;
  return type.def === tupleDef ? childrenOf(type).every(declaresWords) : type === literalTypes.Int64;
}

/** The arguments of a call, narrowed where a method of the library declares words. */
export function argumentsFor(frame: Frame, method: Method, args: readonly Operand[]): readonly Operand[] {
  if (frame.inference.program.overflow !== "promote" || !method.module.isLibrary || isStandIn(method)) return args;
  const { params } = method.params;
  return args.map((argument, index) =>
    declaresWords(params[Math.min(index, params.length - 1)]) ? asWords(frame, argument) : argument,
  );
}

// The ends of a range are words too, so that every loop counter is one.
const isRange = (def: TypeDef): boolean =>
  def.name === "OrdinalRange" || (def.supertype().def !== def && def.name !== "Any" && isRange(def.supertype().def));

/** What goes into a field, narrowed if one of the library's types declares words there. */
export function fieldValueFor(frame: Frame, { def }: DataType, index: number, value: Operand): Operand {
  const { program } = frame.inference;
  if (program.overflow !== "promote" || def.module === "Core" || !program.libraryModule(def.module)) return value;
  return declaresWords(def.fields()[index].type) || isRange(def) ? asWords(frame, value) : value;
}

/** The intrinsics that only hold a value, pass it on or ask for its type, and the first argument for which they do. */
const widthBlind: Readonly<Record<string, number>> = {
  "===": 0,
  "assign_field!": 2,
  "buffer_store!": 3,
  "setfield!": 2,
  Typeof: 0,
  convert_to: 0,
  fold_fields: 0,
  has_limbs: 0,
  is_constant: 0,
  is_variadic: 0,
  isa: 0,
  limbs_part: 0,
  may_be_wide: 0,
  new_struct: 0,
  nfields: 0,
  throw: 0,
  tuple: 0,
  type_name_of: 0,
  typeassert: 0,
  typeof: 0,
  word_part: 0,
};

export function argumentsForIntrinsic(frame: Frame, name: string, args: readonly Operand[]): readonly Operand[] {
  if (frame.inference.program.overflow !== "promote") return args;
  return args.map((argument, index) => (index >= widthBlind[name] ? argument : asWord(frame, argument)));
}

export const wideIntegers: IntrinsicTable = {
  /** A constant: whether the value has the wide form here, whatever its size. */
  may_be_wide: intrinsic(1, [], (_, value) => bool(mayBeWide(value.set))),
  // Any value that is not wide is its own word, and has no limbs.
  word_part: intrinsic(1, "all", wordPart),
  has_limbs: intrinsic(1, "all", hasLimbs),
  limbs_part: intrinsic(1, "all", limbsPart),
  make_wide: intrinsic([1, 2], [], makeWide),
};
