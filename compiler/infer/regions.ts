// All arrays of `Any` share one cell, so that whatever goes into one can come out of every other. Where that makes
// inference dear, each place in the user's code that makes such a container gets an `Any` of its own: a region. It is the
// same type as `Any` in every question, but another term. So its containers have their own cells, and so do their copies,
// slices and keys, which the library makes from the element type.
import { memo } from "../support/collections.js";
import { applyType } from "../types/apply.js";
import { Any, anyAlike, type Term, unwrap } from "../types/term.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { typeValue } from "./operands.js";
import { soleOf } from "./shape.js";

/** Each region compiles the library's methods anew. */
const MOST_REGIONS = 40;
const CONTAINERS = ["Array", "Dict", "IdDict", "Set"];

export class Regions {
  private readonly byPlace = new Map<unknown, Term[]>();
  private count = 0;

  /** The `Any` of a place. A place can have several, as `Dict()` has. */
  at(place: unknown, index = 0): Term {
    const terms = memo(this.byPlace, place, () => []);
    terms[index] ??= this.count++ < MOST_REGIONS ? anyAlike() : Any;
    return terms[index];
  }

  /** `Any` where the user wrote it, as in `Any[]` and `Dict{String, Any}()`. Other values pass through. */
  written(place: unknown, value: Operand): Operand {
    const shape = soleOf(value.set);
    return shape?.kind === "type" && shape.term === Any ? typeValue(this.at(place)) : value;
  }

  /** []  =>  Any[], and Dict()  =>  Dict{Any, Any}(). It is `undefined` for every other call without arguments. */
  emptyContainer(frame: Frame, place: unknown, callee: Operand): Operand | undefined {
    const shape = soleOf(callee.set);
    if (shape?.type.def.module === "Base" && shape.type.def.name === "vect")
      return frame.callBase("getindex", typeValue(this.at(place)));
    if (shape?.kind !== "type" || shape.term.kind !== "where") return undefined;
    const body = unwrap(shape.term);
    if (body.kind !== "data" || body.def.module !== "Base" || !CONTAINERS.includes(body.def.name)) return undefined;
    // `Dict{Int}()` and `Matrix()` are errors, and stay so.
    const isBare =
      body.def.name === "Array"
        ? body.params[1].kind === "value" && body.params[1].literal.value === "1"
        : body.params.every(({ kind }) => kind === "var");
    if (!isBare || body.free.some(({ upper }) => upper !== Any)) return undefined;
    const regions = body.free.map((_, index) => this.at(place, index));
    return frame.callBase("empty_container", typeValue(applyType(shape.term, regions)));
  }
}
