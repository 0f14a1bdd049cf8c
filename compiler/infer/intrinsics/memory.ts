// Buffers and raw memory. A buffer is a `Buffer{T}`, a `String` or a tuple of run-time length. Its elements are reached
// through an address, so that an array can start anywhere in it, and the buffer is named too, which keeps it alive.
import { Limit, Unsupported } from "../../diagnostics/diagnostic.js";
import { literalTypes } from "../../types/core.js";
import { TypeQuestion, unlabelled } from "../erasure.js";
import type { Frame } from "../frame.js";
import type { MemoryOperation, Operand } from "../ir.js";
import { generalize, memberFor } from "../lattice.js";
import { int, never, nothing, shapeOf, textOf } from "../operands.js";
import { ADDRESS, INT, scalarShape, setOf, shapeOfType, type TypeSet, undefinedShape } from "../shape.js";
import { type Intrinsic, type IntrinsicTable, intrinsic, termOf, wordOf } from "./intrinsic.js";

const BYTE = setOf(scalarShape(literalTypes.UInt8));

function emit(frame: Frame, name: MemoryOperation, args: readonly Operand[], result: TypeSet): Operand {
  frame.isSimple = false;
  return frame.emit({ op: "memory", name }, args, result);
}

const direct = (arity: number, name: MemoryOperation, result: TypeSet): Intrinsic =>
  intrinsic(arity, "all", (frame, ...args) => emit(frame, name, args, result));

function elementsOf(frame: Frame, buffer: Operand): TypeSet {
  const shape = shapeOf(buffer);
  if (shape.kind === "buffer") return frame.read(frame.inference.cellsOf(shape)[0]);
  return shape.kind === "variadic" ? shape.element : BYTE;
}

function shapeOfTypeOperand(type: Operand): TypeSet {
  const shape = shapeOfType(unlabelled(termOf(type)));
  if (!shape) throw new Unsupported("memory of an abstract type");
  return setOf(shape);
}

const load = (frame: Frame, buffer: Operand, start: Operand, offset: Operand): Operand =>
  emit(frame, "load", [buffer, start, offset], elementsOf(frame, buffer));

export const memory: IntrinsicTable = {
  /** allocate_buffer(Buffer{T}, n) or allocate_buffer(String, n). The contents are zero, which is "unassigned". */
  allocate_buffer: intrinsic(2, "all", (frame, type, count) => {
    const question = new TypeQuestion(frame);
    return emit(frame, "allocate", [count, ...question.carried(question.termOf(type))], shapeOfTypeOperand(type));
  }),

  buffer_length: intrinsic(1, "all", (frame, buffer) => {
    const constant = textOf(buffer);
    return constant === undefined ? emit(frame, "length", [buffer], INT) : int(constant.length);
  }),
  buffer_start: direct(1, "start", ADDRESS),
  /** The bytes from one element to the next. */
  buffer_stride: direct(1, "stride", ADDRESS),

  /** buffer_load(buffer, start, offset): the element that lies `offset` elements after the address `start`. */
  buffer_load: intrinsic(3, "all", (frame, buffer, start, offset) =>
    frame.assigned(load(frame, buffer, start, offset), () => frame.fail("throw_undefined_reference")),
  ),
  buffer_isassigned: intrinsic(3, "all", (frame, buffer, start, offset) =>
    frame.is(load(frame, buffer, start, offset), (member) => member !== undefinedShape),
  ),

  /** The value must already be of the element type. */
  "buffer_store!": intrinsic(4, [0, 1, 2], (frame, buffer, start, offset, value) => {
    const shape = shapeOf(buffer);
    if (shape.kind === "buffer")
      frame.inference.store(frame.inference.cellsOf(shape)[0], generalize(value.set, "cell"));
    // While inference is still growing the elements of a tuple, the value can be ahead of the tuple.
    else if (!value.set.members.every((member) => memberFor(elementsOf(frame, buffer), member))) return never;
    return emit(frame, "store", [buffer, start, offset, value], nothing.set);
  }),

  /** buffer_copy!(target, target_address, source, source_address, bytes), between buffers with the same elements. */
  "buffer_copy!": intrinsic(5, "all", (frame, ...args) => {
    const [target, source] = [args[0], args[2]].map(shapeOf);
    // `Mod{5}` and `Mod{p}` can be the same type at run time, but only the second carries its parameter.
    if (target !== source && target.type.hasErased !== source.type.hasErased && target.kind === "buffer") {
      return frame.fatal(new Limit("copying between arrays of which one has a type parameter known only at run time"));
    }
    const isAcrossRegions = target !== source && target.kind === "buffer" && source.kind === "buffer";
    return isAcrossRegions ? frame.callBase("copy_elements!", ...args) : emit(frame, "copy", args, nothing.set);
  }) /** buffer_fill!(buffer, address, byte, bytes) */,
  "buffer_fill!": direct(4, "fill", nothing.set),

  /** The address of a mutable object, which never moves. */
  address_of: direct(1, "address", ADDRESS),

  /** peek(T, owner, address) and poke!(owner, address, x) reach any number. `owner` is a buffer, or else `nothing`. */
  peek_memory: intrinsic(3, "all", (frame, type, owner, address) =>
    emit(frame, "peek", [owner, address], shapeOfTypeOperand(type)),
  ),
  "poke_memory!": direct(3, "poke", nothing.set),
  memory_pages: direct(0, "size", ADDRESS),
  "grow_memory!": direct(1, "grow", ADDRESS),

  /** An address or setting that the backend chooses; see backend/memory-map.ts. */
  landmark: intrinsic(1, "all", (frame, name) => frame.emit({ op: "landmark", name: wordOf(name) }, [], ADDRESS)),
};
