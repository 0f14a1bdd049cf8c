// Macros that tell the compiler something and leave the meaning of correct code as it is.
import { callIntrinsic, expr, isExpr, isMethodDefinition, type Node, symbol } from "../syntax/ast.js";
import { type Macro, type MacroTable, unary } from "./macro.js";

const lastArgument: Macro = ({ args, span }) => args.at(-1) ?? expr("block", [], span);

/** `@inline f(x) = body` and `@inline` inside a body both put a `meta` node at the top of that body. */
function hint(word: string): Macro {
  return (call) => {
    const meta = expr("meta", [symbol(word, call.span)], call.span);
    if (call.args.length === 0) return meta;
    const target = call.expand(call.args[0]);
    if (!isMethodDefinition(target) || target.args.length < 2) return target;
    const [signature, body] = target.args;
    const steps: readonly Node[] = isExpr(body, "block") ? body.args : [body];
    return expr(target.head, [signature, expr("block", [meta, ...steps], body.span)], target.span);
  };
}

export const annotationMacros: MacroTable = {
  "@inline": hint("inline"),
  "@noinline": hint("noinline"),
  "@propagate_inbounds": hint("propagate_inbounds"),
  // For the library: a function that reports an error or prints is never inlined and only lightly optimized.
  "@cold": hint("cold"),
  // For the library: marks the function that runs the collector.
  "@collects": hint("collects"),
  // One instance for each combination of types, however many there are.
  "@specialize": hint("specialize"),
  "@nospecialize": ({ args, span }) => expr("nospecialize", args, span),
  "@inbounds": unary((body, { span }) => expr("inbounds", [body], span)),
  "@boundscheck": unary((check, { span }) => expr("if", [callIntrinsic("boundscheck", [], span), check], span)),
  "@simd": (call) => expr("reassociate", [lastArgument(call)], call.span),
  "@fastmath": unary((body, { span }) => expr("reassociate", [body], span)),
  "@doc": lastArgument,
  "@assume_effects": lastArgument,
  "@constprop": lastArgument,
  "@pure": lastArgument,
  "@polly": lastArgument,
  "@nospecializeinfer": lastArgument,
  "@preserve": lastArgument,
  "@threads": lastArgument,
};
