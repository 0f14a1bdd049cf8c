// Building types from types: `A{B}`, and the join of two types.
import { kinds, literalTypes } from "./core.js";
import { showType } from "./show.js";
import { substitute, supertypeOf, unionOf } from "./substitute.js";
import { isSubtype } from "./subtype.js";
import {
  Any,
  type DataType,
  dataType,
  isType,
  membersOf,
  type Term,
  type TypeVar,
  tupleDef,
  tupleType,
  typeVar,
  unwrap,
  vararg,
  wrapIn,
  wrapperOf,
} from "./term.js";

/** Julia would throw a `TypeError` here. */
export class InvalidType extends Error {
  constructor(
    readonly context: string,
    readonly expected: Term,
    readonly got: Term,
  ) {
    super(`in ${context}, expected ${showType(expected)}, got ${showType(got)}`);
  }
}

export function applyType(head: Term, params: readonly Term[]): Term {
  if (head === kinds.union || head === wrapperOf(tupleDef)) {
    const wrong = params.find((param, index) =>
      param.kind === "vararg" ? index < params.length - 1 : head === kinds.union && !isType(param),
    );
    if (wrong) throw new InvalidType(showType(head), kinds.data, wrong);
    return head === kinds.union ? unionOf(params) : tupleType(params);
  }
  if (head.kind === "vararg")
    return head.element === Any ? vararg(params[0] ?? Any, params[1]) : vararg(head.element, params[0]);
  return params.reduce((type, param) => {
    if (type.kind !== "where") throw new InvalidType("Type{...} expression", kinds.where, type);
    const { variable, body } = type;
    const isChecked = param.free.length === 0 && variable.upper.free.length === 0 && variable.upper !== Any;
    if (isChecked && !isSubtype(param, variable.upper)) throw new InvalidType(nameOf(head), variable, param);
    return substitute(body, [variable], [param]);
  }, head);
}

function nameOf(head: Term): string {
  const body = unwrap(head);
  return body.kind === "data" ? body.def.name : "Type";
}

function ancestry(type: DataType): DataType[] {
  return type === Any ? [Any] : [type, ...ancestry(supertypeOf(type))];
}

/** The closest common ancestor: Vector{Int} and Vector{Float64} join to Vector. */
export function typeJoin(a: Term, b: Term): Term {
  if (isSubtype(a, b)) return b;
  if (isSubtype(b, a)) return a;
  const [left, right] = [a, b].map((term) => (term.kind === "var" ? term.upper : unwrap(term)));
  if (left.kind !== "data" || right.kind !== "data") {
    const parts = [...membersOf(left), ...membersOf(right)];
    return parts.length > 2 ? parts.map((part) => wrapIn(part.free, part)).reduce(typeJoin) : Any;
  }
  if (left.def === tupleDef && right.def === tupleDef) return joinTuples(left.params, right.params);
  for (const ancestor of ancestry(left)) {
    const twin = ancestry(right).find(({ def }) => def === ancestor.def);
    if (!twin) continue;
    const { def } = ancestor;
    const variables: TypeVar[] = [];
    const params: Term[] = [];
    for (const [index, { name, upper }] of def.variables.entries()) {
      const isShared = ancestor.params[index] === twin.params[index] && twin.params[index].free.length === 0;
      if (!isShared) variables.push(typeVar(name, substitute(upper, def.variables, params)));
      params.push(isShared ? twin.params[index] : variables[variables.length - 1]);
    }
    return wrapIn(variables, dataType(def, params));
  }
  return Any;
}

/** `promote_typejoin`: like `typeJoin`, but `Nothing` and `Missing` stay apart, as in Union{Nothing, Int}. */
export function elementJoin(a: Term, b: Term): Term {
  const isAbsent = (term: Term): boolean =>
    term === literalTypes.Nothing ||
    (term.kind === "data" && term.def.module === "Base" && term.def.name === "Missing");
  const present = (term: Term): Term => unionOf(membersOf(term).filter((member) => !isAbsent(member)));
  return unionOf([typeJoin(present(a), present(b)), ...[a, b].flatMap(membersOf).filter(isAbsent)]);
}

function joinTuples(a: readonly Term[], b: readonly Term[]): Term {
  const fixed = (params: readonly Term[]): number => params.filter(({ kind }) => kind !== "vararg").length;
  const shared = Math.min(fixed(a), fixed(b));
  const params = a.slice(0, shared).map((param, index) => typeJoin(param, b[index]));
  const rest = [...a.slice(shared), ...b.slice(shared)].map((param) =>
    param.kind === "vararg" ? param.element : param,
  );
  return tupleType(rest.length > 0 ? [...params, vararg(rest.reduce(typeJoin))] : params);
}
