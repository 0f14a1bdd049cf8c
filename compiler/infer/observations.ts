// Code that runs at compile time can be inferred for just the types that it turns out to meet. Where it meets another,
// the run stops, that type is admitted, and the run starts again.
import { memo } from "../support/collections.js";
import type { Frame } from "./frame.js";
import type { Inference } from "./inference.js";
import { Cell, type Instance, type Operand } from "./ir.js";
import { memberFor } from "./lattice.js";
import { int } from "./operands.js";
import { NEVER, type TypeSet } from "./shape.js";

/** The host function that stops the run. Its argument is for `admit`. */
export const UNOBSERVED = "unobserved";

/** So few types cost less than another run. */
const MOST_UNOBSERVED = 2;

export class Observations {
  private static readonly all = new WeakMap<Inference, Observations>();
  private readonly cells = new Map<Instance, Cell>();
  private readonly stops: [Cell, TypeSet][] = [];

  private constructor(private readonly inference: Inference) {}

  static of(inference: Inference): Observations {
    const observations = Observations.all.get(inference) ?? new Observations(inference);
    Observations.all.set(inference, observations);
    return observations;
  }

  /** The operand, narrowed to the types that have come to this instance. */
  narrow(frame: Frame, operand: Operand): Operand {
    if (operand.set.members.length <= MOST_UNOBSERVED) return operand;
    const cell = memo(this.cells, frame.instance, () => new Cell());
    const seen = frame.read(cell);
    return frame.split(operand, (part) => {
      if (memberFor(seen, part.set.members[0])) return part;
      frame.append({ op: "host", name: UNOBSERVED }, [int(this.stops.push([cell, part.set]) - 1)], NEVER);
      return frame.terminate({ op: "unreachable" });
    });
  }

  admit(stop: number): void {
    this.inference.store(...this.stops[stop]);
  }
}
