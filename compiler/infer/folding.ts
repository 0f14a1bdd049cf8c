// A type can nest itself without end: `x = (x, i)` in a loop, or a continuation that captures a continuation. Where
// that is seen, the nested shapes fold into one whose parameters are erased and whose fields are cells.
import { memo } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import { namedTupleDef } from "../types/core.js";
import { Any, childrenOf, type DataType, dataType, erased, isType, type Term, type TypeDef } from "../types/term.js";
import { familyOf, isFolded } from "./lattice.js";
import { isTupleLike, objectShape, type Shape, type TypeSet } from "./shape.js";

/** Nothing can tell a folded closure from the original, but a struct loses its printable type, so it folds later. */
const foldingDepth = (shape: Shape): number => (shape.type.def.role ? 3 : isTupleLike(shape) ? 4 : 5);
const MOST_NESTED_MEMBERS = 12;
const ALREADY_FOLDED = 1000;

const depths = internTable<string, number>();

function nestingOf(def: TypeDef, term: Term): number {
  return memo(depths, `${def.id} ${term.id}`, () => {
    const isOwn = term.kind === "data" && term.def === def;
    if (isOwn && term.hasErased && isFolded(objectShape(term))) return ALREADY_FOLDED;
    return Number(isOwn) + childrenOf(term).reduce((deepest, child) => Math.max(deepest, nestingOf(def, child)), 0);
  });
}

const nesting = ({ type }: Shape): number => nestingOf(type.def, type);

const canFold = (shape: Shape): boolean =>
  shape.type.depth > 1 &&
  shape.type.def.kind === "struct" &&
  (shape.kind === "record" || shape.kind === "object") &&
  !isFolded(shape);

/** The members of `next` that continue a growth which `previous` already shows. */
export function growingMembers(previous: TypeSet, next: TypeSet): Shape[] {
  const nested = next.members.filter((member) => canFold(member) && nesting(member) > 1);
  return nested.filter((member) => {
    const isRelative = (other: Shape): boolean =>
      other.type.def === member.type.def && familyOf(other) === familyOf(member);
    const depth = nesting(member);
    if (next.members.some((other) => isFolded(other) && isRelative(other))) return true;
    if (depth > ALREADY_FOLDED || (!isTupleLike(member) && nested.filter(isRelative).length > MOST_NESTED_MEMBERS))
      return true;
    return (
      depth >= foldingDepth(member) &&
      previous.members.some((other) => isRelative(other) && nesting(other) === depth - 1)
    );
  });
}

function forget(type: DataType): DataType {
  const { def, params } = type;
  if (def === namedTupleDef) return dataType(def, [params[0], forget(params[1] as DataType)]);
  const boundOf = (index: number): Term =>
    def.variables[index]?.upper.free.length === 0 ? def.variables[index].upper : Any;
  return dataType(
    def,
    params.map((param, index) => (isType(param) ? erased(false, boundOf(index)) : param)),
  );
}

export const foldedShape = (shape: Shape): Shape => objectShape(forget(shape.type));
