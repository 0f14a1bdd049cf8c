// What inference knows about a value: a finite set of shapes. A shape is a concrete type together with whatever else is
// known, such as a constant or the shapes of a tuple's elements. Shapes and sets are interned.
import type { Module } from "../program/module.js";
import { memo, unique } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import { type NumberKind, type Scalar, wrapInteger } from "../support/wasm-operations.js";
import type { LiteralType, LiteralValue } from "../syntax/ast.js";
import {
  bufferDef,
  isConcrete,
  isKind,
  kindOf,
  literalTypes,
  ModuleType,
  namedTupleDef,
  namesOf,
  typeDef,
  typeOfType,
} from "../types/core.js";
import { fieldsOf, unionOf } from "../types/substitute.js";
import {
  Any,
  type DataType,
  dataType,
  defineType,
  rawUnion,
  type Term,
  tupleDef,
  tupleParameter,
  tupleType,
  valueParameter,
  vararg,
} from "../types/term.js";

interface Common {
  readonly id: number;
  /** What `typeof` says. It is only an upper bound for a tuple whose length or element types vary. */
  readonly type: DataType;
}

export type Shape = Common &
  /** A number, `Bool` or `Char`, or a pointer to the bytes of a `String` or `Symbol`. */
  (
    | { readonly kind: "scalar" }
    | { readonly kind: "constant"; readonly value: Scalar | string }
    /** An `Int` that may have outgrown its word: that word, and limbs or nothing. See overflow/wide.ts. */
    | { readonly kind: "wide"; readonly elements: readonly TypeSet[] }
    /** One of a few known symbols. */
    | { readonly kind: "symbols"; readonly choices: readonly string[] }
    | { readonly kind: "type"; readonly term: Term }
    | { readonly kind: "module"; readonly module: Module }
    /** An immutable value, known element by element: a tuple, a closure, or a struct whose fields are concrete. */
    | { readonly kind: "record"; readonly elements: readonly TypeSet[] }
    /** Any other struct. Each field has a cell. */
    | { readonly kind: "object" }
    | { readonly kind: "buffer" }
    /** A tuple of at least `minimum` elements, whose length only the running program knows. */
    | { readonly kind: "variadic"; readonly element: TypeSet; readonly minimum: number }
    /** What an unassigned variable, field or element holds. */
    | { readonly kind: "undefined" }
  );

export type ShapeOf<Kind extends Shape["kind"]> = Shape & { readonly kind: Kind };

export interface TypeSet {
  readonly id: number;
  readonly members: readonly Shape[];
}

let nextId = 0;
const shapes = internTable<string, Shape>();
const sets = internTable<string, TypeSet>();

type Fresh<T> = T extends unknown ? Omit<T, "id"> : never;
const intern = (key: string, create: () => Fresh<Shape>): Shape =>
  memo(shapes, key, () => ({ ...create(), id: nextId++ }) as Shape);
const ids = (items: readonly { id: number }[]): string => items.map(({ id }) => id).join();

/** The set of exactly these members. `join` in lattice.ts also merges those that belong together. */
export function setOf(...list: Shape[]): TypeSet {
  const members = list.length > 1 ? unique(list).sort((a, b) => a.id - b.id) : list;
  return memo(sets, ids(members), () => ({ id: nextId++, members }));
}

export const filterSet = (set: TypeSet, keep: (member: Shape) => boolean): TypeSet =>
  setOf(...set.members.filter(keep));

/** The only member of a set, if it has just one. */
export const soleOf = (set: TypeSet): Shape | undefined => (set.members.length === 1 ? set.members[0] : undefined);

export const scalarShape = (type: DataType): Shape => intern(`s${type.id}`, () => ({ kind: "scalar", type }));
export const objectShape = (type: DataType): Shape =>
  intern(`o${type.id}`, () => ({ kind: type.def === bufferDef ? "buffer" : "object", type }));
export const typeShape = (term: Term): Shape =>
  intern(`t${term.id}`, () => ({ kind: "type", type: kindOf(term), term }));

const moduleShapes = internTable<Module, Shape>();
export const moduleShape = (module: Module): Shape =>
  memo(moduleShapes, module, () => ({ id: nextId++, kind: "module", type: ModuleType, module }));

export function constantShape(type: DataType, value: Scalar | string): Shape {
  return intern(`c${type.id}:${Object.is(value, -0) ? "-0" : value}`, () => ({ kind: "constant", type, value }));
}

export function symbolsShape(choices: readonly string[]): Shape {
  const sorted = unique(choices).sort();
  if (sorted.length === 1) return constantShape(literalTypes.Symbol, sorted[0]);
  return intern(`y${JSON.stringify(sorted)}`, () => ({ kind: "symbols", type: literalTypes.Symbol, choices: sorted }));
}

export function recordShape(type: DataType, elements: readonly TypeSet[] = []): Shape {
  return intern(`r${type.id}:${ids(elements)}`, () => ({ kind: "record", type, elements }));
}

/** The smallest Julia type that holds every member. */
export const typeOfSet = (set: TypeSet): Term => soleOf(set)?.type ?? unionOf(set.members.map(({ type }) => type));

/** What dispatch sees, which for a type is more than `typeof` says. */
export function dispatchType(set: TypeSet): Term {
  const typeOf = (shape: Shape): Term =>
    shape.kind === "type" && isKind(shape.type) ? typeOfType(shape.term) : shape.type;
  return set.members.length === 1 ? typeOf(set.members[0]) : rawUnion(set.members.map(typeOf));
}

export const tupleShape = (elements: readonly TypeSet[]): Shape =>
  recordShape(tupleType(elements.map(typeOfSet)), elements);

export function namedTupleShape(names: readonly string[], elements: readonly TypeSet[]): Shape {
  const parameter = tupleParameter(names.map((value) => valueParameter({ type: "Symbol", value })));
  return recordShape(dataType(namedTupleDef, [parameter, tupleShape(elements).type]), elements);
}

/** The same kind of record with other elements. The type of a tuple follows from its elements. */
export function withElements({ type }: Shape, elements: readonly TypeSet[]): Shape {
  const names = namesOf(type);
  return type.def === tupleDef
    ? tupleShape(elements)
    : names
      ? namedTupleShape(names, elements)
      : recordShape(type, elements);
}

export function variadicShape(element: TypeSet, minimum: number): Shape {
  const each = typeOfSet(element);
  return intern(`v${element.id}:${minimum}`, () => ({
    kind: "variadic",
    type: tupleType([...Array(minimum).fill(each), vararg(each)]),
    element,
    minimum,
  }));
}

export const isTupleLike = ({ type }: Shape): boolean => type.def === tupleDef || type.def === namedTupleDef;

/** Whether every value of this shape has the same Julia type. */
export function isExact(shape: Shape): boolean {
  if (shape.kind !== "record" || !isTupleLike(shape)) return shape.kind !== "variadic";
  return shape.elements.every(({ members }) =>
    members.every((member) => member.type === members[0].type && isExact(member)),
  );
}

/** Whether the shape says everything about the value, which then takes no space. */
export function isSingleton(shape: Shape): boolean {
  if (shape.kind === "record") return !shape.type.hasErased && shape.elements.every(isKnown);
  return shape.kind === "type" ? !shape.term.hasErased : ["constant", "module", "undefined"].includes(shape.kind);
}

export const isKnown = (set: TypeSet): boolean => set.members.length === 1 && isSingleton(set.members[0]);

/** Whether the values of an immutable type are records. The others need cells for their abstract fields. */
export function isRecordType(type: DataType): boolean {
  const isFixed = (field: Term): boolean =>
    isConcrete(field) || (field.kind === "data" && field.def === typeDef && field.free.length === 0);
  return type.def.kind === "struct" && fieldsOf(type).every((field) => isFixed(field.type));
}

/** The most general shape of a type, if the type alone determines one. */
export function shapeOfType(type: Term): Shape | undefined {
  if (type.kind !== "data") return undefined;
  if (type.def === typeDef) return type.free.length === 0 ? typeShape(type.params[0]) : undefined;
  if (type.def.kind === "primitive" || type === literalTypes.String || type === literalTypes.Symbol)
    return scalarShape(type);
  if (!isConcrete(type) || isKind(type) || type === ModuleType || type.def.role === "closure") return undefined;
  const [rest] = type.params;
  if (rest?.kind === "vararg") {
    const element = shapeOfType(rest.element);
    return element && variadicShape(setOf(element), 0);
  }
  if (!isRecordType(type)) return objectShape(type);
  const elements = fieldsOf(type).map((field) => shapeOfType(field.type));
  return elements.every((element) => element !== undefined)
    ? recordShape(
        type,
        elements.map((element) => setOf(element)),
      )
    : undefined;
}

/** A program's own primitive types are unsigned words, whatever they are called. */
export function numberKindOf(type: DataType): NumberKind {
  if (type === literalTypes.Float64) return "f64";
  return type === literalTypes.Float32 ? "f32" : (type.def.bits ?? 0) > 32 ? "i64" : "i32";
}

export const isSigned = ({ def }: DataType): boolean => def.module === "Core" && def.name.startsWith("Int");

export function literalShape({ type, value }: LiteralValue): Shape {
  const dataType = literalTypes[type];
  if (type === "Nothing") return recordShape(dataType);
  if (type === "String" || type === "Symbol") return constantShape(dataType, value);
  if (type === "Bool") return constantShape(dataType, Number(value === "true"));
  if (type === "Float32" || type === "Float64")
    return constantShape(dataType, type === "Float32" ? Math.fround(Number(value)) : Number(value));
  return constantShape(dataType, wrapInteger(numberKindOf(dataType), BigInt(value)));
}

export function literalOf({ type: { def }, value }: ShapeOf<"constant">): LiteralValue {
  const type = def.name as LiteralType;
  if (type === "Bool") return { type, value: String(value === 1) };
  if (Object.is(value, -0)) return { type, value: "-0" };
  return { type, value: String(type.startsWith("UInt") ? BigInt.asUintN(def.bits ?? 64, BigInt(value)) : value) };
}

const undefinedType = dataType(defineType({ ...Any.def, name: "undef", display: "#undef", kind: "struct" }));

export const NEVER: TypeSet = setOf();
export const undefinedShape: Shape = intern("undefined", () => ({ kind: "undefined", type: undefinedType }));
export const nothingShape: Shape = recordShape(literalTypes.Nothing);
export const BOOL: TypeSet = setOf(scalarShape(literalTypes.Bool));
export const INT: TypeSet = setOf(scalarShape(literalTypes.Int64));
export const wideShape = intern("wide", () => ({
  kind: "wide",
  type: literalTypes.Int64,
  elements: [INT, setOf(nothingShape, objectShape(dataType(bufferDef, [literalTypes.UInt32])))],
})) as ShapeOf<"wide">;
export const ADDRESS: TypeSet = setOf(scalarShape(literalTypes.UInt32));
export const STRING: TypeSet = setOf(scalarShape(literalTypes.String));
export const SYMBOL: TypeSet = setOf(scalarShape(literalTypes.Symbol));
