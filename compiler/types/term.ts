// Julia's types, as interned terms: two equal terms are the same object.
import { memo, unique } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import type { LiteralValue } from "../syntax/ast.js";

export type Term = DataType | Union | UnionAll | TypeVar | Vararg | ValueParameter | TupleParameter | Erased;

interface Common {
  readonly id: number;
  /** The variables that occur in the term and are bound outside it. */
  readonly free: readonly TypeVar[];
  readonly hasErased: boolean;
  readonly depth: number;
}

export interface DataType extends Common {
  readonly kind: "data";
  readonly def: TypeDef;
  readonly params: readonly Term[];
}

export interface Union extends Common {
  readonly kind: "union";
  readonly members: readonly Term[];
}

export interface UnionAll extends Common {
  readonly kind: "where";
  readonly variable: TypeVar;
  readonly body: Term;
}

export interface TypeVar extends Common {
  readonly kind: "var";
  readonly name: string;
  readonly lower: Term;
  readonly upper: Term;
}

export interface Vararg extends Common {
  readonly kind: "vararg";
  readonly element: Term;
  readonly count?: Term;
}

/** The `2` of `Array{Int, 2}`. */
export interface ValueParameter extends Common {
  readonly kind: "value";
  readonly literal: LiteralValue;
}

/** A tuple or other immutable value as a parameter, such as the names of a named tuple. */
export interface TupleParameter extends Common {
  readonly kind: "values";
  readonly items: readonly Term[];
  /** Absent for a tuple. */
  readonly struct?: DataType;
}

/**
 * A parameter that the compiler does not know. With `isValue` it is a value of the type `bound`, which the object
 * carries at run time; `label` tells apart those that one question about types involves. Otherwise it is some subtype
 * of `bound`, forgotten because the type kept nesting itself.
 */
export interface Erased extends Common {
  readonly kind: "erased";
  readonly isValue: boolean;
  readonly bound: Term;
  readonly label?: number;
}

export interface Field {
  readonly name: string;
  readonly type: Term;
  readonly isConst: boolean;
}

/** What a `struct`, `abstract type` or `primitive type` declares. A function or closure has one of its own. */
export interface TypeDef {
  readonly id: number;
  readonly name: string;
  /** The name as `show` prints it, such as `Base.Generator` or `typeof(sum)`. It shortens once `Main` can see it. */
  display: string;
  /** The path of the module that defines it. */
  readonly module: string;
  readonly kind: "abstract" | "struct" | "mutable" | "primitive";
  readonly variables: readonly TypeVar[];
  readonly role?: "function" | "closure";
  readonly bits?: number;
  /** These two may mention the type itself, so they are computed on first use. */
  supertype(): DataType;
  fields(): readonly Field[];
}

let nextId = 0;
const interned = internTable<string, Term>();

export function defineType(def: Omit<TypeDef, "id">): TypeDef {
  return { ...def, id: nextId++ };
}

function summarize(parts: readonly Term[], bound?: TypeVar): Common {
  let free: readonly TypeVar[] = [];
  let depth = 0;
  for (const part of parts) {
    if (part.free.length > 0) free = unique([...free, ...part.free]).filter((variable) => variable !== bound);
    depth = Math.max(depth, part.depth + 1);
  }
  return { id: nextId++, free, depth, hasErased: parts.some((part) => part.hasErased) };
}

const ids = (terms: readonly Term[]): string => terms.map((term) => term.id).join();

export function dataType(def: TypeDef, params: readonly Term[] = []): DataType {
  return memo(interned, `${def.id}{${ids(params)}`, () => ({
    kind: "data",
    def,
    params,
    ...summarize(params),
  })) as DataType;
}

/** The union of exactly these members. `unionOf` in subtype.ts also drops the redundant ones. */
export function rawUnion(terms: readonly Term[]): Term {
  const members = unique(terms.flatMap(membersOf)).sort((a, b) => a.id - b.id);
  if (members.length === 1) return members[0];
  return memo(interned, `|${ids(members)}`, () => ({ kind: "union", members, ...summarize(members) }));
}

export const membersOf = (term: Term): readonly Term[] => (term.kind === "union" ? term.members : [term]);

const builtIn = { module: "Core", variables: [], fields: () => [], supertype: (): DataType => Any };
export const Any: DataType = dataType(defineType({ ...builtIn, name: "Any", display: "Any", kind: "abstract" }));
export const Bottom: Term = rawUnion([]);

/** A new term for the type `Any`; see infer/regions.ts. */
export const anyAlike = (): DataType => ({ ...Any, id: nextId++ });
export const isAny = (term: Term): boolean => term.kind === "data" && term.def === Any.def;
export const tupleDef: TypeDef = defineType({ ...builtIn, name: "Tuple", display: "Tuple", kind: "struct" });

export function typeVar(name: string, upper: Term = Any, lower: Term = Bottom): TypeVar {
  const common = summarize([upper, lower]);
  const free = [...common.free];
  const variable: TypeVar = { ...common, kind: "var", name, lower, upper, free };
  free.push(variable);
  return variable;
}

/** A key under which `Vector{T} where T` and `Vector{S} where S` are the same. */
function canonicalKey(term: Term, bound: readonly TypeVar[]): string {
  if (term.kind === "var" && bound.includes(term)) return `'${bound.lastIndexOf(term)}`;
  if (!term.free.some((variable) => bound.includes(variable))) return String(term.id);
  if (term.kind === "where") return whereKey(term.variable, term.body, bound);
  const keys = childrenOf(term).map((child) => canonicalKey(child, bound));
  return `${term.kind === "data" ? term.def.id : term.kind}(${term.kind === "union" ? keys.sort() : keys})`;
}

function whereKey(variable: TypeVar, body: Term, bound: readonly TypeVar[]): string {
  const bounds = `${canonicalKey(variable.lower, bound)}<${canonicalKey(variable.upper, bound)}`;
  return `[${bounds}]${canonicalKey(body, [...bound, variable])}`;
}

export function unionAll(variable: TypeVar, body: Term): Term {
  if (body === variable) return variable.upper;
  if (!body.free.includes(variable)) return body;
  const create = (): Term => ({ kind: "where", variable, body, ...summarize([body, variable], variable) });
  return memo(interned, whereKey(variable, body, []), create);
}

export const wrapIn = (variables: readonly TypeVar[], body: Term): Term =>
  variables.reduceRight((inner, variable) => unionAll(variable, inner), body);

export const unwrap = (term: Term): Term => (term.kind === "where" ? unwrap(term.body) : term);

/** The type that a definition's bare name stands for: `Vector`, not `Vector{T}`. */
export const wrapperOf = (def: TypeDef): Term =>
  def === tupleDef ? tupleType([vararg(Any)]) : wrapIn(def.variables, dataType(def, def.variables));

export function vararg(element: Term, count?: Term): Vararg {
  const create = (): Term => ({ kind: "vararg", element, count, ...summarize(count ? [element, count] : [element]) });
  return memo(interned, `...${element.id},${count?.id}`, create) as Vararg;
}

/** Tuple{Vararg{Int, 2}}  =>  Tuple{Int, Int} */
export function tupleType(params: readonly Term[]): DataType {
  const final = params.at(-1);
  if (final?.kind !== "vararg" || final.count?.kind !== "value") return dataType(tupleDef, params);
  return dataType(tupleDef, [...params.slice(0, -1), ...Array(Number(final.count.literal.value)).fill(final.element)]);
}

export function valueParameter(literal: LiteralValue): ValueParameter {
  const create = (): Term => ({
    kind: "value",
    literal: { type: literal.type, value: literal.value },
    ...summarize([]),
  });
  return memo(interned, `=${literal.type}:${literal.value}`, create) as ValueParameter;
}

export const integerParameter = (value: number): Term => valueParameter({ type: "Int64", value: String(value) });

export function tupleParameter(items: readonly Term[], struct?: DataType): Term {
  return memo(interned, `(${struct?.id}:${ids(items)}`, () => ({ kind: "values", items, struct, ...summarize(items) }));
}

export function erased(isValue: boolean, bound: Term, label?: number): Erased {
  const create = (): Term => ({ kind: "erased", isValue, bound, label, ...summarize([]), hasErased: true });
  return memo(interned, `?${isValue}${bound.id},${label}`, create) as Erased;
}

export function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case "data":
      return term.params;
    case "union":
      return term.members;
    case "where":
      return [term.variable.lower, term.variable.upper, term.body];
    case "vararg":
      return term.count ? [term.element, term.count] : [term.element];
    case "values":
      return term.items;
    default:
      return [];
  }
}

/** Whether the term is a type, as opposed to a value that stands as a parameter. */
export function isType(term: Term): boolean {
  return term.kind === "erased"
    ? !term.isValue
    : term.kind !== "value" && term.kind !== "values" && term.kind !== "vararg";
}
