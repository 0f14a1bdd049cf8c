// How the values of each Julia type cross to and from JavaScript. The library's conversions and the manifest that the
// runtime reads both follow from this.
import { SCALAR_TYPES } from "../../runtime/format.js";
import { reachable } from "../support/graph.js";
import { FunctionType, isConcrete, literalTypes, namesOf } from "../types/core.js";
import { fieldsOf, supertypeOf } from "../types/substitute.js";
import { isSubtype } from "../types/subtype.js";
import {
  Any,
  Bottom,
  type DataType,
  dataType,
  integerParameter,
  type Term,
  type TypeDef,
  tupleDef,
  unwrap,
} from "../types/term.js";
import { Validity } from "./module.js";
import type { Program } from "./program.js";

export const INTEROP_MODULE = "JavaScript";

/** `parts` are the members, elements or fields. With `isOneWay`, values can only leave Julia. */
export type Crossing = { readonly parts: readonly Term[]; readonly isOneWay?: boolean } & (
  | { readonly kind: "leaf" | "tuple" | "set" | "dict" | "enum" | "function" | "handle" }
  | { readonly kind: "struct" | "namedTuple"; readonly names: readonly string[] }
  | { readonly kind: "array"; readonly rank: number }
  | { readonly kind: "union"; readonly isOpen?: boolean }
);

export const LEAF_TYPES: readonly string[] = [
  ...SCALAR_TYPES,
  ...["Float16", "Int128", "UInt128", "BigInt", "String", "Symbol", "Char", "Nothing", "Missing"],
];

/** The library's other structs keep their fields to themselves, and cross as handles. */
const PUBLIC_STRUCTS = ["Complex", "Rational", "Pair"];

const UNKNOWN: Crossing = { kind: "union", parts: [], isOpen: true, isOneWay: true };

export const isUserDefined = (program: Program, { module }: TypeDef): boolean => !program.libraryModule(module);

export function libraryType(program: Program, module: string, name: string, ...params: Term[]): DataType {
  const binding = program.libraryModule(module)?.resolve(name, new Validity(0));
  const type = binding?.kind === "type" ? unwrap(binding.term) : undefined;
  if (type?.kind !== "data") throw new Error(`the library lacks the type ${name}`);
  return dataType(type.def, params);
}

/** Where any value would do, JavaScript can pass those of JSON. An abstract type of the user's takes its subtypes. */
function abstractCrossing(program: Program, type: Term): Crossing {
  const { Float64, Int64, Bool, String: Text, Nothing } = literalTypes;
  if (type === FunctionType)
    return { kind: "union", parts: [libraryType(program, INTEROP_MODULE, "JSFunction", Any)], isOpen: true };
  const vector = (element: Term): Term => libraryType(program, "Base", "Array", element, integerParameter(1));
  const plain = [Float64, Int64, Bool, Text, Nothing, vector(Float64), vector(Any)];
  const own = program.userTypes.filter(({ kind, variables }) => kind !== "abstract" && variables.length === 0);
  const parts = [
    ...plain,
    libraryType(program, "Base", "Dict", Text, Any),
    ...(type === Any ? [] : own.map((def) => dataType(def))),
  ].filter((member) => isSubtype(member, type));
  const isClosed =
    type.kind === "data" &&
    isUserDefined(program, type.def) &&
    !program.userTypes.some((def) => def.variables.length > 0 && ancestorsOf(def.supertype()).includes(type));
  return { kind: "union", parts, isOpen: !isClosed, isOneWay: parts.length === 0 };
}

const ancestorsOf = (type: DataType): DataType[] => (type === Any ? [] : [type, ...ancestorsOf(supertypeOf(type))]);

function concreteCrossing(program: Program, type: DataType): Crossing {
  const { def } = type;
  const isOwn = isUserDefined(program, def);
  const above = (name: string): readonly Term[] | undefined =>
    ancestorsOf(type).find((one) => one.def.name === name && !isUserDefined(program, one.def))?.params;
  if (!isOwn && LEAF_TYPES.includes(def.name)) return { kind: "leaf", parts: [] };
  if (above("AbstractString") || above("AbstractChar"))
    return { kind: "union", parts: [literalTypes.String], isOneWay: true };
  if (above("Irrational")) return { kind: "union", parts: [literalTypes.Float64], isOneWay: true };
  if (above("Enum")) return { kind: "enum", parts: [] };
  if (above("JSFunction")) return { kind: "function", parts: [] };

  const [array, dict, set] = ["AbstractArray", "AbstractDict", "AbstractSet"].map((name) => !isOwn && above(name));
  const isOneWay = !["Array", "Dict", "Set"].includes(def.name);
  if (array) {
    const [element, rank] = array;
    return rank.kind === "value"
      ? { kind: "array", parts: [element], rank: Number(rank.literal.value), isOneWay }
      : UNKNOWN;
  }
  if (dict) return { kind: "dict", parts: dict, isOneWay };
  if (set) return { kind: "set", parts: set, isOneWay };
  if (def.kind !== "struct" || def.role || !(isOwn || PUBLIC_STRUCTS.includes(def.name)))
    return { kind: "handle", parts: [] };
  const fields = fieldsOf(type);
  const names = fields.map(({ name }) => name);
  return { kind: "struct", names, parts: fields.map((field) => field.type), isOneWay: type.hasErased };
}

export function crossingOf(program: Program, type: Term): Crossing {
  if (type === Bottom) return { kind: "leaf", parts: [], isOneWay: true };
  if (type.kind === "union") return { kind: "union", parts: type.members };
  if (type.kind !== "data" && type.kind !== "where") return UNKNOWN;
  if (type.kind === "data") {
    const names = namesOf(type);
    if (type.def === tupleDef)
      return type.params.some(({ kind }) => kind === "vararg") ? UNKNOWN : { kind: "tuple", parts: type.params };
    if (names && unwrap(type.params[1]) === type.params[1])
      return { kind: "namedTuple", names, parts: fieldsOf(type).map((field) => field.type) };
    if (isConcrete(type)) return concreteCrossing(program, type);
  }
  return abstractCrossing(program, type);
}

/** A type inside this one whose values JavaScript cannot make. */
export function obstacleIn(program: Program, type: Term): Term | undefined {
  return reachable([type], (part) => crossingOf(program, part).parts).find(
    (part) => crossingOf(program, part).isOneWay,
  );
}
