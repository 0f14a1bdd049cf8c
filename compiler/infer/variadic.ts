// A tuple of run-time length is a buffer on the heap.
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { shapeOf } from "./operands.js";
import { ADDRESS, INT, type ShapeOf } from "./shape.js";

export const variadicLength = (frame: Frame, tuple: Operand): Operand =>
  frame.emit({ op: "memory", name: "length" }, [tuple], INT);

/** `offset` counts from 0 and must be valid. */
export function variadicElement(frame: Frame, tuple: Operand, offset: Operand): Operand {
  const start = frame.emit({ op: "memory", name: "start" }, [tuple], ADDRESS);
  return frame.emit(
    { op: "memory", name: "load" },
    [tuple, start, offset],
    (shapeOf(tuple) as ShapeOf<"variadic">).element,
  );
}
