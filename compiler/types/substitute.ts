import { memo } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import { namedTupleDef, namesOf } from "./core.js";
import { isSubtype } from "./subtype.js";
import {
  type DataType,
  dataType,
  type Erased,
  type Field,
  membersOf,
  rawUnion,
  type Term,
  type TypeVar,
  tupleDef,
  tupleParameter,
  tupleType,
  typeVar,
  unionAll,
  vararg,
  wrapIn,
} from "./term.js";

/** Union{Int, Integer, Nothing}  =>  Union{Integer, Nothing} */
export function unionOf(terms: readonly Term[]): Term {
  const members = membersOf(rawUnion(terms));
  const isClosed = (term: Term): boolean => term.free.length === 0 && !term.hasErased;
  const kept = new Set(members);
  for (const member of members.filter(isClosed)) {
    const covers = (other: Term): boolean =>
      other !== member && kept.has(other) && isClosed(other) && isSubtype(member, other);
    if (members.some(covers)) kept.delete(member);
  }
  return rawUnion([...kept]);
}

/** Rebuilds a term from its transformed children, left to right. */
function mapChildren(term: Term, transform: (child: Term) => Term): Term {
  switch (term.kind) {
    case "data":
      return term.def === tupleDef
        ? tupleType(term.params.map(transform))
        : dataType(term.def, term.params.map(transform));
    case "union":
      return unionOf(term.members.map(transform));
    case "vararg":
      return vararg(transform(term.element), term.count && transform(term.count));
    case "values":
      return tupleParameter(term.items.map(transform), term.struct);
    case "where": {
      const { variable } = term;
      const [lower, upper] = [variable.lower, variable.upper].map(transform);
      const renamed = typeVar(variable.name, upper, lower);
      return unionAll(renamed, transform(substitute(term.body, [variable], [renamed])));
    }
    default:
      return term;
  }
}

export function substitute(term: Term, variables: readonly TypeVar[], values: readonly Term[]): Term {
  if (!term.free.some((variable) => variables.includes(variable))) return term;
  if (term.kind === "var") return values[variables.indexOf(term)] ?? term;
  return mapChildren(term, (child) => substitute(child, variables, values));
}

/** Replaces each erased value, in the order in which an object carries them. */
export function mapErased(term: Term, transform: (parameter: Erased) => Term): Term {
  if (!term.hasErased) return term;
  if (term.kind === "erased") return term.isValue ? transform(term) : term;
  return mapChildren(term, (child) => mapErased(child, transform));
}

/** Union{Mod{?}, Int}  =>  Union{Mod{N} where N, Int}: the type that holds the term, whatever its erased values are. */
export function overAllErased(term: Term): Term {
  if (!term.hasErased) return term;
  if (term.kind === "union" || term.kind === "vararg" || (term.kind === "data" && term.def === tupleDef))
    return term.kind === "vararg" ? vararg(overAllErased(term.element)) : mapChildren(term, overAllErased);
  const open = mapErased(term, () => typeVar("N"));
  return wrapIn(
    open.free.filter((variable) => !term.free.includes(variable)),
    open,
  );
}

export function erasedValuesOf(term: Term): Erased[] {
  const found: Erased[] = [];
  mapErased(term, (parameter) => {
    found.push(parameter);
    return parameter;
  });
  return found;
}

const supertypes = internTable<DataType, DataType>();

export function supertypeOf(type: DataType): DataType {
  return memo(supertypes, type, () => substitute(type.def.supertype(), type.def.variables, type.params) as DataType);
}

const fieldLists = internTable<DataType, readonly Field[]>();

/** A tuple's fields are named by their positions. */
export function fieldsOf(type: DataType): readonly Field[] {
  return memo(fieldLists, type, () => {
    const { def, params } = type;
    if (def === tupleDef) return params.map((one, index) => ({ name: String(index + 1), type: one, isConst: true }));
    if (def !== namedTupleDef)
      return def.fields().map((field) => ({ ...field, type: substitute(field.type, def.variables, params) }));
    const types = params[1].kind === "data" ? params[1].params : [];
    return (namesOf(type) ?? []).map((name, index) => ({ name, type: types[index], isConst: true }));
  });
}
