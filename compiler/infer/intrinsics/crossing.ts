// What stdlib/JavaScript asks about a type. The answers are constants.
import { Unsupported } from "../../diagnostics/diagnostic.js";
import { crossingOf, isUserDefined, obstacleIn } from "../../program/crossing.js";
import { showType } from "../../types/show.js";
import { makeTuple } from "../objects.js";
import { bool, nothing, shapeOf, symbol, text, typeValue } from "../operands.js";
import { type IntrinsicTable, intrinsic, termOf } from "./intrinsic.js";

export const crossing: IntrinsicTable = {
  /** How a value of this type is received: :leaf, :struct, :array and so on. */
  crossing_form: intrinsic(1, "all", ({ inference: { program } }, type) => {
    const obstacle = obstacleIn(program, termOf(type));
    if (obstacle) throw new Unsupported(`receiving a ${showType(obstacle)} from JavaScript`);
    return symbol(crossingOf(program, termOf(type)).kind);
  }),

  /** The types that JavaScript can pass for a union or an abstract type, in the manifest's order. */
  crossing_members: intrinsic(1, "all", (frame, type) =>
    makeTuple(frame, crossingOf(frame.inference.program, termOf(type)).parts.map(typeValue)),
  ),

  /** The type's name in the manifest. */
  crossing_name: intrinsic(1, "all", (_, type) => text(showType(termOf(type)))),

  /** For a value that becomes a plain object, its struct's name and its fields' names, as JSON. Otherwise `nothing`. */
  crossing_label: intrinsic(1, "all", (frame, value) => {
    const { type } = shapeOf(value);
    const found = crossingOf(frame.inference.program, type);
    if (found.kind !== "struct" && found.kind !== "namedTuple") return nothing;
    return text(JSON.stringify([found.kind === "struct" ? showType(type) : "", ...found.names]));
  }),

  is_user_defined: intrinsic(1, "all", (frame, value) =>
    bool(isUserDefined(frame.inference.program, shapeOf(value).type.def)),
  ),
};
