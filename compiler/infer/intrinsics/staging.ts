// What code that runs at compile time needs from the compiler.
import { type Span, Unsupported } from "../../diagnostics/diagnostic.js";
import type { Static } from "../../program/module.js";
import type { Program } from "../../program/program.js";
import { required } from "../../support/collections.js";
import { callIntrinsic, expr, literal, type Node } from "../../syntax/ast.js";
import { childrenOf, type Term, tupleDef } from "../../types/term.js";
import { Observations } from "../observations.js";
import { bool, nothing, shapeOf, staticValue, text } from "../operands.js";
import { isKnown, literalOf, type Shape } from "../shape.js";
import { type IntrinsicTable, intrinsic, MANY } from "./intrinsic.js";

/** The type of a closure belongs to the one inference that made it. */
const isPortable = (term: Term): boolean =>
  !term.hasErased && !(term.kind === "data" && term.def.role === "closure") && childrenOf(term).every(isPortable);

function staticOf(shape: Shape): Static | undefined {
  if (shape.kind === "module") return { kind: "module", module: shape.module };
  if (shape.kind === "type") return { kind: "type", term: shape.term };
  return shape.type.def.role === "function" ? { kind: "function", def: shape.type.def } : undefined;
}

/** The code of a value that is known. */
function codeOf(shape: Shape, program: Program, span: Span): Node {
  const value = staticOf(shape);
  if (value) return program.values.nodeFor(value, span);
  if (shape.kind === "constant") return literal(literalOf(shape).type, literalOf(shape).value, span);
  const fields = shape.kind === "record" ? shape.elements.map(({ members }) => codeOf(members[0], program, span)) : [];
  if (shape.type.def === tupleDef) return expr("tuple", fields, span);
  return callIntrinsic(
    "new_struct",
    [program.values.nodeFor({ kind: "type", term: shape.type }, span), ...fields],
    span,
  );
}

export const staging: IntrinsicTable = {
  /** Whether this code is being compiled to run at compile time. */
  is_staged: intrinsic(0, [], (frame) => bool(frame.inference.program.watch.isActive)),

  /** The identity. At compile time, what follows is inferred only for the types that have really come here. */
  observed: intrinsic(1, [], (frame, value) =>
    frame.inference.program.watch.isActive ? Observations.of(frame.inference).narrow(frame, value) : value,
  ),

  /** The name under which code can refer to a type, a named function or a module, or else `nothing`. */
  static_name: intrinsic(1, "all", (frame, operand) => {
    const value = staticOf(shapeOf(operand));
    if (!value || (value.kind === "type" && !isPortable(value.term))) return nothing;
    return text(frame.inference.program.values.nameOf(value));
  }),

  /** generated_body(generator, inputs...) is the function whose body the generator returns for these types. */
  generated_body: intrinsic([1, MANY], "all", (frame, ...args) => {
    for (const argument of args) frame.want(argument);
    if (!args.every(({ set }) => isKnown(set)))
      throw new Unsupported("calling a generated function with types that are known only at run time");
    const { program } = frame.inference;
    const { span } = frame.instance.code;
    const [generator, ...inputs] = args.map((argument) => codeOf(shapeOf(argument), program, span));
    return staticValue(required(program.generate, "loader")(args.map(({ set }) => set.id).join(), generator, inputs));
  }),
};
