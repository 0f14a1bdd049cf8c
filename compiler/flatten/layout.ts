// How the values of each shape and each set are made of machine scalars. Registers and memory use the same scalars.
import type { Inference } from "../infer/inference.js";
import {
  isSigned,
  isSingleton,
  isTupleLike,
  numberKindOf,
  type Shape,
  type TypeSet,
  undefinedShape,
} from "../infer/shape.js";
import { type Access, type AliasClass, type Kind, kindOfStorage, type Storage, sizeOf } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { showType } from "../types/show.js";
import { erasedValuesOf, fieldsOf } from "../types/substitute.js";
import type { DataType, Term } from "../types/term.js";

/** An immutable value with more scalars than this goes on the heap. A struct with abstract fields tends to be wide. */
const WIDEST_RECORD = 40;
const WIDEST_OBJECT = 10;
/** In a union of several members that is wider than this, a member of more than two scalars goes on the heap. */
const WIDEST_UNION = 6;

export const HEADER_SIZE = 4;
/** A buffer is a header, a length and then its elements. */
export const BUFFER_LENGTH_OFFSET = 4;
export const BUFFER_DATA_OFFSET = 8;

export type SetLayout = { readonly slots: readonly Storage[] } & (
  | { readonly form: "plain" }
  /** One pointer, which is null for the member that takes no space. */
  | { readonly form: "nullable"; readonly absent: Shape }
  /** A tag, then pointers, 64-bit and 32-bit slots. A member uses the first slots of each class; unused pointers are null. */
  | { readonly form: "tagged"; readonly boxed: ReadonlySet<Shape> }
);

/** Scalars placed in memory. Pointers come first, so that their count is all that the collector needs to know. */
export interface Placement {
  readonly accesses: readonly Access[];
  readonly size: number;
  readonly pointers: number;
}

export interface ElementPlacement extends Placement {
  readonly whole: AliasClass;
}

export type SlotClass = "ref" | "wide" | "narrow";
export const classOf = (storage: Storage): SlotClass =>
  storage === "ref" ? "ref" : sizeOf(storage) === 8 ? "wide" : "narrow";

export function storageOf(type: Term): Storage {
  const { bits } = (type as DataType).def;
  if (!bits) return "ref";
  return bits > 16 ? numberKindOf(type as DataType) : (`${isSigned(type as DataType) ? "i" : "u"}${bits}` as Storage);
}

export function place(slots: readonly Storage[], start: number, aliasOf: (index: number) => AliasClass): Placement {
  const rank = (storage: Storage): number => (storage === "ref" ? 100 : sizeOf(storage));
  const order = slots.map((_, index) => index).sort((a, b) => rank(slots[b]) - rank(slots[a]));
  const accesses: Access[] = [];
  let [size, alignment] = [start, 1];
  for (const index of order) {
    const width = sizeOf(slots[index]);
    const offset = Math.ceil(size / width) * width;
    accesses[index] = { storage: slots[index], offset, alias: aliasOf(index) };
    size = offset + width;
    alignment = Math.max(alignment, width);
  }
  return {
    accesses,
    size: Math.ceil(size / alignment) * alignment,
    pointers: slots.filter((slot) => slot === "ref").length,
  };
}

export const CONSTANT_MEMORY: AliasClass = { name: "immutable", isConstant: true };

/** An array's sizes are never negative, and a vector's fits a buffer. An empty matrix can be any number of rows high. */
function largestSize({ def, params }: DataType, field: string): bigint | undefined {
  if (def.module !== "Base" || def.name !== "Array" || field !== "size") return undefined;
  return showType(params[1]) === "1" ? 2n ** 31n : 2n ** 63n - 1n;
}

export class Layouts {
  private readonly sets = new Map<TypeSet, SetLayout>();
  private readonly boxedShapes = new Map<Shape, boolean>();
  private readonly placements = new Map<Shape, Placement>();
  private readonly elementPlacements = new Map<unknown, ElementPlacement>();
  private readonly tags = new Map<Shape, number>([[undefinedShape, 0]]);

  constructor(private readonly inference: Inference) {}

  /** Tags are the same in every set, so widening a value keeps its tag. Zeroed memory reads as "unassigned". */
  tagOf(shape: Shape): number {
    return memo(this.tags, shape, () => this.tags.size);
  }

  fieldSets(shape: Shape): readonly TypeSet[] {
    return shape.kind === "record" || shape.kind === "wide"
      ? shape.elements
      : shape.kind === "object"
        ? this.inference.cellsOf(shape).map(({ set }) => set)
        : [];
  }

  /** The erased parameters that travel with a value. Those of a tuple are inside its elements. */
  carried(shape: Shape): Storage[] {
    const type = shape.kind === "type" ? shape.term : shape.type;
    return type.hasErased && !isTupleLike(shape) ? erasedValuesOf(type).map(({ bound }) => storageOf(bound)) : [];
  }

  private fieldSlots(shape: Shape): Storage[] {
    return this.fieldSets(shape).flatMap((set) => this.of(set).slots);
  }

  /** Whether the fields of a record or object lie on the heap. */
  isBoxed(shape: Shape): boolean {
    return memo(this.boxedShapes, shape, () => {
      if (shape.type.def.kind === "mutable") return true;
      const inside = (outer: Shape): Shape[] =>
        outer.type.def.kind === "struct" ? this.fieldSets(outer).flatMap(({ members }) => members) : [];
      if (shape.kind === "object" && reachable(inside(shape), inside).includes(shape)) return true;
      return this.fieldSlots(shape).length > (shape.kind === "record" ? WIDEST_RECORD : WIDEST_OBJECT);
    });
  }

  scalarsOf(shape: Shape): readonly Storage[] {
    if (isSingleton(shape)) return [];
    switch (shape.kind) {
      case "record":
      case "object":
        return [...(this.isBoxed(shape) ? ["ref" as const] : this.fieldSlots(shape)), ...this.carried(shape)];
      case "wide":
        return this.fieldSlots(shape);
      case "type":
        return this.carried(shape);
      case "buffer":
        return ["ref", ...this.carried(shape)];
      default:
        return [storageOf(shape.type)];
    }
  }

  /** The heap object that holds the fields of a boxed shape. */
  placementOf(shape: Shape): Placement {
    return memo(this.placements, shape, () => {
      const aliases = this.fieldSets(shape).flatMap((set, index) => {
        const field = shape.type.def.kind === "mutable" ? fieldsOf(shape.type)[index] : undefined;
        const name = field && !field.isConst && `${showType(shape.type)}.${field.name}`;
        const largest = field && largestSize(shape.type, field.name);
        return this.of(set).slots.map(() => (name ? { name, isConstant: false, largest } : CONSTANT_MEMORY));
      });
      return place(this.fieldSlots(shape), HEADER_SIZE, (index) => aliases[index]);
    });
  }

  elementSet(buffer: Shape): TypeSet | undefined {
    return buffer.kind === "buffer"
      ? this.inference.cellsOf(buffer)[0].set
      : buffer.kind === "variadic"
        ? buffer.element
        : undefined;
  }

  /** One element of a buffer, a variadic tuple or a string. */
  elementOf(buffer: Shape): ElementPlacement {
    const set = this.elementSet(buffer);
    return memo(this.elementPlacements, buffer.kind === "buffer" ? buffer : set, () => {
      const slots = set ? this.of(set).slots : (["u8"] as const);
      const common = { name: `elements of ${showType(buffer.type)}`, isConstant: false, isElements: true };
      const parts: AliasClass[] = [];
      const whole = { ...common, overlaps: parts };
      if (slots.length > 1) parts.push(...slots.map(() => ({ ...common, overlaps: [whole] })));
      return { ...place(slots, 0, (index) => parts[index] ?? whole), whole };
    });
  }

  kindsOf(set: TypeSet): Kind[] {
    return this.of(set).slots.map(kindOfStorage);
  }

  of(set: TypeSet): SetLayout {
    return memo(this.sets, set, () => {
      const { members } = set;
      if (members.length < 2) return { form: "plain", slots: members.flatMap((member) => this.scalarsOf(member)) };
      const absent = members.find(isSingleton);
      const present = members.filter((member) => !isSingleton(member));
      if (absent && members.length === 2 && present.length === 1 && this.isPointer(present[0]))
        return { form: "nullable", absent, slots: ["ref"] };
      const unboxed = tagged(present.map((member) => this.scalarsOf(member)));
      const isWide = present.length > 2 && unboxed.length > WIDEST_UNION;
      const boxed = new Set(isWide ? present.filter((member) => this.scalarsOf(member).length > 2) : []);
      return {
        form: "tagged",
        boxed,
        slots: tagged(present.map((member) => (boxed.has(member) ? ["ref"] : this.scalarsOf(member)))),
      };
    });
  }

  /** Whether a value is one pointer that is never null. */
  private isPointer(shape: Shape): boolean {
    const scalars = this.scalarsOf(shape);
    return (
      scalars.length === 1 &&
      scalars[0] === "ref" &&
      ((shape.kind !== "record" && shape.kind !== "object") || this.isBoxed(shape))
    );
  }
}

/** A slot is a float only if every member that uses it keeps a float there. */
function tagged(members: readonly (readonly Storage[])[]): Storage[] {
  const slotsOf = (slotClass: SlotClass, float: Storage, integer: Storage): Storage[] => {
    const slots: Storage[] = [];
    for (const scalars of members) {
      for (const [index, storage] of scalars.filter((one) => classOf(one) === slotClass).entries()) {
        slots[index] = storage === float && slots[index] !== integer ? float : integer;
      }
    }
    return slots;
  };
  return ["i32", ...slotsOf("ref", "ref", "ref"), ...slotsOf("wide", "f64", "i64"), ...slotsOf("narrow", "f32", "i32")];
}
