// Dotted calls. Nested ones become one lazy tree, which the library evaluates in a single loop.

import { isDotted } from "../../runtime/operators.js";
import {
  call,
  callBase,
  type Expr,
  expr,
  isExpr,
  isName,
  libraryName,
  type NameSupply,
  type Node,
  name,
} from "../syntax/ast.js";
import { indexArguments } from "./arrays.js";
import { Prelude } from "./rewriting.js";

export const isDottedName = (node: Node): boolean => node.kind === "name" && isDotted(node.name);
export const withoutDot = (node: Node): Node => (node.kind === "name" ? name(node.name.slice(1), node.span) : node);

/** The function and arguments of `f.(a)`, `a .+ b` or `a .&& b`. */
export function dottedCall(node: Node): [Node, ...Node[]] | undefined {
  if (isExpr(node, ".") && isExpr(node.args[1], "tuple")) return [node.args[0], ...node.args[1].args];
  if (isExpr(node, "call") && isDottedName(node.args[0])) return [withoutDot(node.args[0]), ...node.args.slice(1)];
  if (isExpr(node, ".&&", ".||"))
    return [libraryName(node.head === ".&&" ? "andand" : "oror", node.span), ...node.args];
  return undefined;
}

// x^2  =>  literal_pow(^, x, Val{2}()), so that small powers become products and negative ones inverses
export function literalPower([callee, base, exponent, ...rest]: readonly Node[]): [Node, ...Node[]] | undefined {
  if (!isName(callee, "^") || exponent?.kind !== "literal" || exponent.type !== "Int64" || rest.length > 0)
    return undefined;
  const { span } = exponent;
  return [
    libraryName("literal_pow", span),
    callee,
    base,
    call(expr("curly", [libraryName("Val", span), exponent], span), [], span),
  ];
}

function lazy(node: Node): Node {
  const parts = dottedCall(node);
  if (!parts) return node;
  const [callee, ...args] = literalPower(parts) ?? parts;
  const isKeyword = (argument: Node): boolean => isExpr(argument, "kw", "parameters");
  const keywords = args.filter(isKeyword);
  const target = keywords.length > 0 ? callBase("with_keywords", [callee, ...keywords], node.span) : callee;
  return callBase("broadcasted", [target, ...args.filter((argument) => !isKeyword(argument)).map(lazy)], node.span);
}

// f.(a .+ 1)  =>  materialize(broadcasted(f, broadcasted(+, a, 1)))
export const fuse = (node: Node): Node => callBase("materialize", [lazy(node)], node.span);

// a[i] .= f.(b)  =>  materialize!(dotview(a, i), broadcasted(f, b))
export function fuseInto({ args: [target, value], span }: Expr, names: NameSupply): Node {
  const prelude = new Prelude(names);
  const destination = isExpr(target, "ref") ? callBase("dotview", indexArguments(target, prelude), span) : target;
  const source = dottedCall(value)
    ? lazy(value)
    : callBase("broadcasted", [libraryName("identity", span), value], span);
  return prelude.before(callBase("materialize!", [destination, source], span));
}
