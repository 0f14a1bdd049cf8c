import { call, callBase, expr, isExpr, libraryName, type Node, symbol } from "../syntax/ast.js";
import { type MacroTable, misuse, unary } from "./macro.js";

function pathOf(node: Node): string | undefined {
  if (node.kind !== "expr") return node.kind === "name" ? node.name : node.value;
  const steps = isExpr(node, ".") ? node.args.map(pathOf) : [undefined];
  return steps.includes(undefined) ? undefined : steps.join(".");
}

export const foreignMacros: MacroTable = {
  // @ccall canvas.dot(x::Float64)::Cvoid  =>  call_import(Val(Symbol("canvas.dot")), Cvoid, (Float64,), x)
  "@ccall": unary((target, invocation) => {
    const { span } = invocation;
    const wrong = misuse(invocation, "a call with all its types, such as `f(x::Float64)::Cvoid`");
    const [request, result] = isExpr(target, "::") ? target.args : [];
    const path = isExpr(request, "call") && pathOf(request.args[0]);
    if (!path || !result) throw wrong;
    const written = request.args.slice(1);
    const variadic = written.flatMap((argument) => (isExpr(argument, "parameters") ? argument.args : []));
    const args = [...written.filter((argument) => !isExpr(argument, "parameters")), ...variadic].map((argument) => {
      if (!isExpr(argument, "::") || argument.args.length !== 2) throw wrong;
      return argument.args;
    });
    const types = expr(
      "tuple",
      args.map(([, type]) => type),
      span,
    );
    const fixed = [callBase("Val", [symbol(path, span)], span), result, types];
    return call(libraryName("call_import", span, "JavaScript"), [...fixed, ...args.map(([value]) => value)], span);
  }),
};
