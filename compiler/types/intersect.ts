// `typeintersect`. Dispatch never needs it, so it covers the usual forms and refuses the rest.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { indices } from "../support/collections.js";
import { isConcrete } from "./core.js";
import { showType } from "./show.js";
import { substitute, supertypeOf, unionOf } from "./substitute.js";
import { isSameType, isSubtype } from "./subtype.js";
import {
  Any,
  Bottom,
  type DataType,
  type Term,
  type TypeDef,
  tupleDef,
  tupleType,
  unwrap,
  vararg,
  wrapIn,
} from "./term.js";

export function typeIntersection(a: Term, b: Term): Term {
  if (isSubtype(a, b)) return a;
  if (isSubtype(b, a)) return b;
  if (isConcrete(a) || isConcrete(b)) return Bottom;
  const [left, right] = [unwrap(a), unwrap(b)];
  if (left.kind === "union") return unionOf(left.members.map((one) => typeIntersection(wrapIn(one.free, one), b)));
  if (right.kind === "union") return typeIntersection(b, a);
  const found = left.kind === "data" && right.kind === "data" ? intersectData(left, right) : undefined;
  if (found && isSubtype(found, a) && isSubtype(found, b)) return found;
  throw new Unsupported(`the intersection of ${showType(a)} and ${showType(b)}`);
}

function ancestorLike(type: DataType, def: TypeDef): DataType | undefined {
  return type.def === def ? type : type === Any ? undefined : ancestorLike(supertypeOf(type), def);
}

function intersectData(a: DataType, b: DataType): Term | undefined {
  if (a.def === tupleDef && b.def === tupleDef) return intersectTuples(a, b);
  const ancestor = ancestorLike(a, b.def);
  if (!ancestor) return ancestorLike(b, a.def) ? intersectData(b, a) : Bottom;
  // Vector{T} and AbstractArray{Int, N}  =>  Vector{Int}: each parameter that `b` fixes goes to the variable in its place.
  let result: Term = a;
  for (const [index, theirs] of b.params.entries()) {
    const ours = ancestor.params[index];
    const [variable, fixed] = theirs.free.length === 0 ? [ours, theirs] : [theirs, ours];
    if (fixed.free.length > 0) continue;
    if (variable.free.length === 0 && !isSameType(ours, theirs)) return Bottom;
    if (variable.kind !== "var") continue;
    if (variable.upper !== Any && variable.upper.free.length === 0 && !isSubtype(fixed, variable.upper)) return Bottom;
    result = substitute(result, [variable], [fixed]);
  }
  return wrapIn(result.free, result);
}

function intersectTuples(a: DataType, b: DataType): Term | undefined {
  if (a.free.length > 0 || b.free.length > 0) return undefined;
  const isOpen = ({ params }: DataType): boolean => params.at(-1)?.kind === "vararg";
  const elementAt = (tuple: DataType, index: number): Term => {
    const param = tuple.params[isOpen(tuple) ? Math.min(index, tuple.params.length - 1) : index] ?? Bottom;
    return param.kind === "vararg" ? param.element : param;
  };
  const commonAt = (index: number): Term => typeIntersection(elementAt(a, index), elementAt(b, index));
  const length = Math.max(...[a, b].map((tuple) => tuple.params.length - Number(isOpen(tuple))));
  const params = indices(length).map(commonAt);
  if (params.includes(Bottom)) return Bottom;
  return tupleType(commonAt(length) === Bottom ? params : [...params, vararg(commonAt(length))]);
}
