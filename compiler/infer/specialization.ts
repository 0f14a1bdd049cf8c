// Whether a method gets an instance for each type that an argument can have, or one for the whole set.
import type { Method } from "../program/methods.js";
import type { Frame } from "./frame.js";
import { FEWEST_GUESSES } from "./guesses.js";
import { isForwarding } from "./invoke.js";
import { flowOf } from "./liveness.js";

/** A user's function without loops takes a set of more types than this as it is. */
const MOST_USER_INSTANCES = 16;

/** `count` is the number of types. They are affordable if the other arguments have not multiplied them too much. */
export function specializes(
  frame: Frame,
  method: Method,
  index: number,
  count: number,
  isAffordable: boolean,
): boolean {
  if (isForwarding(frame, method)) return false;
  const { parameters, isVariadic } = method.signature;
  const body = method.body();
  const { inspected, reads, loops } = flowOf(body);
  const slot = Math.min(index, parameters.length);
  // Given a set, `new{typeof(x)}(x)` would pair each of the types with each of the values.
  if (body.hints.includes("specialize") || (inspected.has(slot) && !body.hints.includes("cold"))) return true;
  // An argument that is only stored or passed on gains nothing.
  if (!isAffordable || (isVariadic && index >= parameters.length) || parameters[index - 1].isOpaque) return false;
  if (loops.size > 0 || count < FEWEST_GUESSES) return true;
  // A method such as `<(x, y) = isless(x, y)` leaves the choice to the next call, which turns away most types at once.
  return method.module.isLibrary ? reads[slot] > 1 || body.blocks.length > 2 : count <= MOST_USER_INSTANCES;
}
