// The types that the compiler itself has to know. Every other type is declared in the library.
import type { LiteralType } from "../syntax/ast.js";
import {
  Any,
  Bottom,
  type DataType,
  dataType,
  defineType,
  type Term,
  type TypeDef,
  type TypeVar,
  tupleDef,
  typeVar,
  wrapperOf,
} from "./term.js";

export const coreDefs: TypeDef[] = [Any.def, tupleDef];

function define(
  name: string,
  kind: TypeDef["kind"],
  parent: DataType,
  extra: { bits?: number; variables?: TypeVar[] } = {},
): TypeDef {
  const def = defineType({
    name,
    display: name,
    module: "Core",
    kind,
    variables: [],
    supertype: () => parent,
    fields: () => [],
    ...extra,
  });
  coreDefs.push(def);
  return def;
}

const abstract = (name: string, parent = Any): DataType => dataType(define(name, "abstract", parent));
const primitive = (name: string, bits: number, parent: DataType): DataType =>
  dataType(define(name, "primitive", parent, { bits }));

const real = abstract("Real", abstract("Number"));
const integer = abstract("Integer", real);
const signed = abstract("Signed", integer);
const unsigned = abstract("Unsigned", integer);
const float = abstract("AbstractFloat", real);

export const literalTypes: Readonly<Record<LiteralType, DataType>> = {
  Bool: primitive("Bool", 8, integer),
  Int8: primitive("Int8", 8, signed),
  Int16: primitive("Int16", 16, signed),
  Int32: primitive("Int32", 32, signed),
  Int64: primitive("Int64", 64, signed),
  UInt8: primitive("UInt8", 8, unsigned),
  UInt16: primitive("UInt16", 16, unsigned),
  UInt32: primitive("UInt32", 32, unsigned),
  UInt64: primitive("UInt64", 64, unsigned),
  Float32: primitive("Float32", 32, float),
  Float64: primitive("Float64", 64, float),
  Char: primitive("Char", 32, abstract("AbstractChar")),
  String: dataType(define("String", "mutable", abstract("AbstractString"))),
  Symbol: dataType(define("Symbol", "mutable", Any)),
  Nothing: dataType(define("Nothing", "struct", Any)),
};

export const FunctionType: DataType = abstract("Function");
export const ModuleType: DataType = dataType(define("Module", "mutable", Any));
export const TypeVarType: DataType = dataType(define("TypeVar", "mutable", Any));
export const VarargType: DataType = dataType(define("TypeofVararg", "struct", Any));

export const typeDef: TypeDef = define("Type", "abstract", Any, { variables: [typeVar("T")] });
export const AnyType: Term = wrapperOf(typeDef);
const kindDef = (name: string): DataType => dataType(define(name, "mutable", dataType(typeDef, typeDef.variables)));
export const kinds = {
  data: kindDef("DataType"),
  union: kindDef("Union"),
  where: kindDef("UnionAll"),
  bottom: kindDef("TypeofBottom"),
} as const;

export const namedTupleDef: TypeDef = define("NamedTuple", "struct", Any, {
  variables: [typeVar("names"), typeVar("T", wrapperOf(tupleDef))],
});

/** A fixed-length run of elements on the heap, from which the library builds arrays and tables. */
export const bufferDef: TypeDef = define("Buffer", "mutable", Any, { variables: [typeVar("T")] });

/** Type{T} */
export const typeOfType = (term: Term): DataType => dataType(typeDef, [term]);

/** What `typeof` says of a type. */
export function kindOf(term: Term): DataType {
  if (term === Bottom) return kinds.bottom;
  if (term.kind === "var") return TypeVarType;
  if (term.kind === "vararg") return VarargType;
  return term.kind === "union" || term.kind === "where" ? kinds[term.kind] : kinds.data;
}

export const isKind = (term: Term): boolean => (Object.values(kinds) as Term[]).includes(term);

export function isConcrete(term: Term): boolean {
  if (term.kind !== "data" || term.def.kind === "abstract" || term.free.length > 0) return false;
  const isCounted = (param: Term): boolean =>
    param.kind === "vararg" && param.count?.kind === "erased" && isConcrete(param.element);
  return term.def !== tupleDef || term.params.every((param) => isConcrete(param) || isCounted(param));
}

/** The names of a named tuple's type, if it is one and they are known. */
export function namesOf(type: DataType): string[] | undefined {
  const [names] = type.params;
  if (type.def !== namedTupleDef || names.kind !== "values") return undefined;
  return names.items.map((item) => (item.kind === "value" ? item.literal.value : "?"));
}
