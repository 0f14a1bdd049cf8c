// Joining and generalizing sets. A set has at most one member of each scalar or struct type, so that constants cannot
// pile up in it.
import { groupBy, memo } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import { literalTypes, namedTupleDef } from "../types/core.js";
import {
  isExact,
  isTupleLike,
  NEVER,
  type Shape,
  type ShapeOf,
  scalarShape,
  setOf,
  symbolsShape,
  type TypeSet,
  wideShape,
  withElements,
} from "./shape.js";

const MOST_SYMBOLS = 16;
/** Past this many tuples of one length, a set holds one tuple whose elements are sets. */
const MOST_TUPLES = 12;

const joins = internTable<number, TypeSet>();

export function join(a: TypeSet, b: TypeSet): TypeSet {
  if (a === b || b === NEVER) return a;
  return a === NEVER ? b : memo(joins, a.id * 2 ** 26 + b.id, () => normalize([...a.members, ...b.members]));
}

export const joinAll = (sets: readonly TypeSet[]): TypeSet => sets.reduce(join, NEVER);

/** Records of one family have the same number of elements under the same names. */
export function familyOf(shape: Shape): string {
  const { def, params } = shape.type;
  return def === namedTupleDef ? `named ${params[0].id}` : `${def.id}/${params.length}`;
}

function groupKey(shape: Shape): string | number {
  if (shape.kind === "record") return isTupleLike(shape) ? familyOf(shape) : `type ${shape.type.id}`;
  return shape.kind === "scalar" || shape.kind === "constant" || shape.kind === "symbols" || shape.kind === "wide"
    ? `type ${shape.type.id}`
    : shape.id;
}

export function normalize(members: readonly Shape[]): TypeSet {
  return setOf(
    ...groupBy(new Set(members), groupKey).flatMap((group) => {
      if (group.length === 1 || group[0].kind !== "record" || !isTupleLike(group[0])) return merge(group);
      const byType = groupBy(group, ({ type }) => type);
      return byType.length <= MOST_TUPLES && group.every(isExact) ? byType.map(merge) : merge(group);
    }),
  );
}

export function choicesOf(shape: Shape): readonly string[] | undefined {
  if (shape.kind === "symbols") return shape.choices;
  return shape.kind === "constant" && shape.type === literalTypes.Symbol ? [String(shape.value)] : undefined;
}

function merge(group: readonly Shape[]): Shape {
  const [first] = group;
  if (group.length === 1) return first;
  if (first.kind === "record") {
    const records = group as readonly ShapeOf<"record">[];
    return withElements(
      first,
      first.elements.map((_, index) => joinAll(records.map(({ elements }) => elements[index]))),
    );
  }
  if (group.includes(wideShape)) return wideShape;
  const lists = group.map(choicesOf);
  const choices = new Set(lists.flatMap((list) => list ?? []));
  return lists.includes(undefined) || choices.size > MOST_SYMBOLS
    ? scalarShape(first.type)
    : symbolsShape([...choices]);
}

/**
 * How much is forgotten. A call keeps Bools and symbols, which so often choose a method or a field. A cell keeps only
 * symbols. `bare` keeps no constant.
 */
export type Generality = "call" | "cell" | "bare";

const generalized = {
  call: internTable<TypeSet, TypeSet>(),
  cell: internTable<TypeSet, TypeSet>(),
  bare: internTable<TypeSet, TypeSet>(),
};

export function generalize(set: TypeSet, level: Generality): TypeSet {
  return memo(generalized[level], set, () =>
    normalize(
      set.members.map((shape) => {
        if (shape.kind === "record") {
          const inner = isTupleLike(shape) || shape.type.def.role ? level : "bare";
          return withElements(
            shape,
            shape.elements.map((element) => generalize(element, inner)),
          );
        }
        if (shape.kind !== "constant" && shape.kind !== "symbols") return shape;
        const isKept =
          shape.type === literalTypes.Symbol ? level !== "bare" : shape.type === literalTypes.Bool && level === "call";
        return isKept ? shape : scalarShape(shape.type);
      }),
    ),
  );
}

/** Whether every value of `inner` is one of `outer`, leaving folding aside. */
function covers(outer: Shape, inner: Shape): boolean {
  if (outer === inner) return true;
  if (groupKey(outer) !== groupKey(inner)) return false;
  if (outer.kind === "record" && inner.kind === "record") {
    return inner.elements.every(({ members }, index) =>
      members.every((member) => memberFor(outer.elements[index], member)),
    );
  }
  if (outer === wideShape || inner === wideShape) return outer === wideShape;
  return outer.kind === "scalar" || (choicesOf(inner)?.every((choice) => choicesOf(outer)?.includes(choice)) ?? false);
}

export const isFolded = (shape: Shape): boolean =>
  shape.kind === "object" &&
  shape.type.params.some(function isForgotten(param): boolean {
    return param.kind === "erased"
      ? !param.isValue
      : shape.type.def === namedTupleDef && param.kind === "data" && param.params.some(isForgotten);
  });

/** The member of `set` that a value of shape `shape` becomes when it is stored there. */
export function memberFor(set: TypeSet, shape: Shape): Shape | undefined {
  const { members } = set;
  if (members.includes(shape)) return shape;
  return (
    members.find((member) => covers(member, shape)) ??
    members.find((member) => isFolded(member) && familyOf(member) === familyOf(shape))
  );
}
