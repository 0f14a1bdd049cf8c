// `@.`, `@view` and `@views`.

import { isDotted, isUnaryOperator, Precedence, precedenceOf } from "../../runtime/operators.js";
import { indexArguments } from "../lower/arrays.js";
import { Prelude } from "../lower/rewriting.js";
import {
  callBase,
  type Expr,
  expr,
  isExpr,
  isSignature,
  mapArgs,
  type NameSupply,
  type Node,
  name,
} from "../syntax/ast.js";
import { type MacroTable, misuse, unary } from "./macro.js";

const isAssignment = (node: Node): node is Expr & { head: "=" } =>
  node.kind === "expr" && precedenceOf(node.head) === Precedence.assignment;

function dotOperator(node: Node): Node | undefined {
  if (node.kind !== "name" || !(precedenceOf(node.name) || isUnaryOperator(node.name))) return undefined;
  return isDotted(node.name) || node.name === ":" ? node : name(`.${node.name}`, node.span);
}

// @. y = f(x) + $g(x)  =>  y .= f.(x) .+ g(x)
function dotAll(node: Node): Node {
  if (node.kind !== "expr") return node;
  const { head, args, span } = node;
  if (head === "$") return args[0];
  if (head === "call" && isExpr(args[0], "$"))
    return expr("call", [args[0].args[0], ...args.slice(1).map(dotAll)], span);
  if (head === "call") {
    const operator = dotOperator(args[0]);
    const operands = args.slice(1).map(dotAll);
    return operator
      ? expr("call", [operator, ...operands], span)
      : expr(".", [args[0], expr("tuple", operands, span)], span);
  }
  if (head === "comparison")
    return expr(
      head,
      args.map((part, index) => (index % 2 ? (dotOperator(part) ?? part) : dotAll(part))),
      span,
    );
  if (head === "let" || head === "for" || (head === "=" && isSignature(args[0])))
    return expr(head, [args[0], dotAll(args[1])], span);
  if (head === "ref") return expr(head, [dotAll(args[0]), ...args.slice(1)], span);
  const takesDot = head === "&&" || head === "||" || (isAssignment(node) && !isDotted(head));
  return expr(takesDot ? `.${head}` : head, args.map(dotAll), span);
}

function viewOf(index: Expr, maker: string, names: NameSupply): Node {
  const prelude = new Prelude(names);
  return prelude.before(callBase(maker, indexArguments(index, prelude), index.span));
}

/** The target of an assignment stays an indexing expression. */
function viewAll(node: Node, names: NameSupply): Node {
  const inside = (part: Node): Node => mapArgs(part, (inner) => viewAll(inner, names));
  if (isExpr(node, "ref")) return mapArgs(viewOf(node, "maybeview", names), (part) => viewAll(part, names));
  if (!isAssignment(node)) return inside(node);
  const keep = (target: Node): Node => (isExpr(target, "tuple") ? mapArgs(target, keep) : inside(target));
  return expr(node.head, [keep(node.args[0]), viewAll(node.args[1], names)], node.span);
}

export const arrayMacros: MacroTable = {
  "@__dot__": unary((body, call) => dotAll(call.expand(body))),
  "@views": unary((body, call) => viewAll(call.expand(body), call.names)),
  "@view": unary((index, call) => {
    if (!isExpr(index, "ref")) throw misuse(call, "an indexing expression such as `a[1:2]`");
    return viewOf(index, "view", call.names);
  }),
};
