// A tuple is not split into one shape for each combination of its elements' types when it is made, nor a run-time
// length into one shape for each length. That happens here, later, and only as far as some declared type asks.
import { indices, last, unique } from "../support/collections.js";
import { namedTupleDef } from "../types/core.js";
import { overAllErased } from "../types/substitute.js";
import { isSubtype } from "../types/subtype.js";
import {
  childrenOf,
  type DataType,
  isAny,
  membersOf,
  type Term,
  tupleDef,
  typeVar,
  unwrap,
  wrapIn,
} from "../types/term.js";
import type { Frame } from "./frame.js";
import { refuseGuess } from "./guesses.js";
import type { Operand } from "./ir.js";
import { construct, makeTuple, readFields } from "./objects.js";
import { int, narrowed, shapeOf, typeValue } from "./operands.js";
import {
  dispatchType,
  filterSet,
  isExact,
  NEVER,
  type Shape,
  type ShapeOf,
  setOf,
  soleOf,
  type TypeSet,
  typeOfSet,
  variadicShape,
  withElements,
} from "./shape.js";
import { variadicElement, variadicLength } from "./variadic.js";

/** A length that becomes a type parameter, such as an array's rank, is tried up to this value. */
export const HIGHEST_RANK = 6;
const MOST_COMBINATIONS = 300;
/** A tuple of run-time length whose elements mix in more ways than this is taken to be of one type throughout. */
const MOST_MIXTURES = 64;
/** Any more than these are guesses. */
const FREE_COMBINATIONS = 9;

const closed = (term: Term): Term =>
  term.free.length === 0
    ? term
    : wrapIn(
        [...term.free].sort((a, b) => a.id - b.id),
        term,
      );

function elementType(tuple: DataType, index: number): Term {
  const param = tuple.params[Math.min(index, tuple.params.length - 1)];
  return param.kind === "vararg" ? param.element : param;
}

const isOpen = (tuple: DataType): boolean => last(tuple.params)?.kind === "vararg";
const fixedLength = (tuple: DataType): number => tuple.params.length - Number(isOpen(tuple));

/** Whether some value of the shape could be of the declared type. Only at the top of an argument is `Int` a `Type{Int}`. */
export function mayMatch(shape: Shape, declared: Term, isTop: boolean): boolean {
  if (isAny(declared)) return true;
  if (isExact(shape)) return isSubtype(isTop ? dispatchType(setOf(shape)) : shape.type, closed(declared));
  const body = unwrap(declared);
  if (body.kind === "var") return mayMatch(shape, body.upper, isTop);
  if (body.kind === "union") return membersOf(body).some((member) => mayMatch(shape, member, isTop));
  if (body.kind !== "data" || body.def !== shape.type.def) return isAny(body);
  if (body.def === namedTupleDef) return true;
  if (shape.kind !== "record") return isOpen(body) || fixedLength(body) >= fixedLength(shape.type);
  const fits = isOpen(body) ? shape.elements.length >= fixedLength(body) : shape.elements.length === fixedLength(body);
  return (
    fits &&
    shape.elements.every(({ members }, index) =>
      members.some((member) => mayMatch(member, elementType(body, index), false)),
    )
  );
}

/** Whether all the values of a set match the declared type alike, its variables included, or else none does. */
export function isSettled(set: TypeSet, declared: Term, isTop: boolean): boolean {
  const shape = soleOf(set);
  if (isAny(declared) || (shape && isExact(shape)) || !set.members.some((member) => mayMatch(member, declared, isTop)))
    return true;
  if (declared.free.length === 0 && isSubtype(overAllErased(isTop ? dispatchType(set) : typeOfSet(set)), declared))
    return true;
  if (shape?.kind !== "record" || declared.kind !== "data" || declared.def !== tupleDef) return false;
  return shape.elements.every((element, index) => isSettled(element, elementType(declared, index), false));
}

/** Stands for "any distinction matters", as for `typeof`. */
export const EVERYTHING: Term = typeVar("T");

/** Calls `use` with the value, split until it is settled for each of the declared types. */
export function refineFor(
  frame: Frame,
  value: Operand,
  declared: readonly Term[],
  use: (refined: Operand) => Operand,
  isTop = true,
): Operand {
  let combinations = 0;
  const counted = (refined: Operand): Operand => {
    if (++combinations <= FREE_COMBINATIONS) return use(refined);
    // Long tuples of mixed types are the most numerous and the least likely.
    const { type } = shapeOf(refined);
    const surcharge = 1 + (unique(type.params).length > 1 ? type.params.length / 4 : 0);
    const { speculation } = frame.inference;
    return speculation.admits(frame.instance, type, [], surcharge)
      ? speculation.guess(() => use(refined))
      : refuseGuess(frame, "using a tuple");
  };
  if (declared.every((type) => isSettled(value.set, type, isTop))) return use(value);
  return frame.split(value, (part) => {
    const shape = shapeOf(part);
    const open = declared.filter((type) => !isSettled(part.set, type, isTop));
    if (open.length === 0) return counted(part);
    if (shape.kind === "variadic") return refineVariadic(frame, part, open, counted);
    const elements = readFields(frame, part);
    const refineFrom = (done: readonly Operand[]): Operand => {
      if (combinations > MOST_COMBINATIONS) return refuseGuess(frame, "using a tuple");
      if (done.length === elements.length)
        return counted(
          construct(
            frame,
            withElements(
              shape,
              done.map(({ set }) => set),
            ),
            done,
          ),
        );
      const wanted = open.map((type) =>
        type.kind === "data" && type.def === tupleDef ? elementType(type, done.length) : EVERYTHING,
      );
      return refineFor(frame, elements[done.length], wanted, (element) => refineFrom([...done, element]), false);
    };
    return refineFrom([]);
  });
}

function tupleTypesIn(declared: Term): DataType[] {
  const body = unwrap(declared);
  if (body.kind === "var") return tupleTypesIn(body.upper);
  return body.kind === "data" ? (body.def === tupleDef ? [body] : []) : childrenOf(body).flatMap(tupleTypesIn);
}

/** The longest length that the declared type tells apart from all longer ones. */
export function lengthsThatMatter(declared: Term): number {
  const lengths = tupleTypesIn(declared).map((tuple) => {
    const final = last(tuple.params);
    return fixedLength(tuple) + (final?.kind === "vararg" && final.count ? HIGHEST_RANK : 0);
  });
  return Math.max(declared.kind === "var" ? HIGHEST_RANK : 0, ...lengths);
}

/** Calls `fixed` with the elements if there are at most `longest` of them, and otherwise `longer`. */
export function splitByLength(
  frame: Frame,
  value: Operand,
  longest: number,
  fixed: (elements: Operand[]) => Operand,
  longer: (value: Operand) => Operand,
): Operand {
  const { element, minimum } = shapeOf(value) as ShapeOf<"variadic">;
  if (element === NEVER) return fixed([]);
  const length = variadicLength(frame, value);
  return frame.cases(
    indices(longest + 1).slice(minimum),
    (count) => frame.machine("i64.eq", [length, int(count)]),
    (count) => fixed(indices(count).map((index) => variadicElement(frame, value, int(index)))),
    () => longer(withMinimum(frame, value, element, Math.max(minimum, longest + 1))),
  );
}

function withMinimum(frame: Frame, value: Operand, element: TypeSet, minimum: number): Operand {
  return frame.emit({ op: "machine", name: "same" }, [value], setOf(variadicShape(element, minimum)));
}

function refineVariadic(
  frame: Frame,
  value: Operand,
  declared: readonly Term[],
  use: (refined: Operand) => Operand,
): Operand {
  const longest = Math.max(...declared.map(lengthsThatMatter));
  const open = declared.filter(({ kind }) => kind === "var");
  const tails = declared
    .flatMap(tupleTypesIn)
    .filter(isOpen)
    .flatMap((tuple) => indices(tuple.params.length).map((index) => elementType(tuple, index)));
  const fixed = (elements: Operand[]): Operand => {
    const mixtures = (elements[0]?.set.members.length ?? 1) ** elements.length;
    return elements.length > 2 && mixtures > MOST_MIXTURES && open.length > 0
      ? uniformOrRefused(frame, elements, (tuple) => refineFor(frame, tuple, declared, use))
      : refineFor(frame, makeTuple(frame, elements), declared, use);
  };
  return splitByLength(frame, value, longest, fixed, (long) => restrictElements(frame, long, [...tails, ...open], use));
}

/** Calls `use` with the tuple of the elements, once for each type that all of them can have together. */
function uniformOrRefused(frame: Frame, elements: readonly Operand[], use: (tuple: Operand) => Operand): Operand {
  return frame.split(elements[0], ({ set }) => {
    const from = (index: number): Operand =>
      index === elements.length
        ? use(
            makeTuple(
              frame,
              elements.map((element) => narrowed(element, set)),
            ),
          )
        : frame.branch(
            frame.is(elements[index], (member) => member === set.members[0]),
            () => from(index + 1),
            () => refuseGuess(frame, "making a tuple"),
          );
    return from(1);
  });
}

/** Tries, smallest first, each subset of the element types that one of the declared types would accept throughout. */
export function restrictElements(
  frame: Frame,
  value: Operand,
  declared: readonly Term[],
  use: (refined: Operand) => Operand,
): Operand {
  const { element, minimum } = shapeOf(value) as ShapeOf<"variadic">;
  const subsets = unique(
    declared.flatMap((type) => {
      const accepted = filterSet(element, (member) => mayMatch(member, type, false));
      return type.free.length > 0 ? accepted.members.map((member) => setOf(member)) : [accepted];
    }),
  )
    .filter((subset) => subset !== element && subset !== NEVER)
    .sort((a, b) => a.members.length - b.members.length);
  const restricted = (subset: TypeSet): Operand =>
    frame.split(frame.callBase("restrict_tuple", value, typeValue(typeOfSet(subset))), (result) =>
      use(withMinimum(frame, result, (shapeOf(result) as ShapeOf<"variadic">).element, minimum)),
    );
  return frame.cases(
    subsets,
    (subset) => frame.callBase("all_instances", value, typeValue(typeOfSet(subset))),
    restricted,
    () => use(value),
  );
}
