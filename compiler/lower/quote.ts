import { callBase, expr, integer, isExpr, type Node, symbol } from "../syntax/ast.js";

// :(f($x))  =>  Expr(:call, :f, x). `depth` counts the quotes inside the outermost, whose `$` are not yet due.
export function quoted(node: Node, depth = 0): Node {
  const { span } = node;
  if (node.kind === "name") return symbol(node.name, span);
  if (node.kind === "literal") return node.type === "Symbol" ? callBase("QuoteNode", [node], span) : node;
  if (node.head === "$" && depth === 0) return node.args[0];
  const inner = depth + (node.head === "quote" ? 1 : node.head === "$" ? -1 : 0);
  const args = node.args.map((part) => {
    const spliced = isExpr(part, "$") && inner === 0 && part.args[0];
    const only = spliced && isExpr(spliced, "tuple") && spliced.args.length === 1 && spliced.args[0];
    return only && isExpr(only, "...") ? expr("...", only.args, span) : quoted(part, inner);
  });
  // Julia keeps a line number before each statement of a block, and after the name of a macro.
  const line = (at: Node): Node =>
    callBase("LineNumberNode", [integer(at.span.line, span), symbol(at.span.file, span)], span);
  if (node.head === "macrocall") args.splice(1, 0, line(node));
  const parts = node.head === "block" ? args.flatMap((part, index) => [line(node.args[index]), part]) : args;
  return callBase("Expr", [symbol(node.head, span), ...parts], span);
}
