// Code as data. The parser's tree differs from Julia's `Expr` in a few places; a "quoted tree" is one that does not.
// It is made of the same nodes, with these heads added:
//
//   (line 3 "file")   a LineNumberNode
//   (inert tree)      a QuoteNode
//   (#value code)     any other value, as the code that makes it
import type { Span } from "../diagnostics/diagnostic.js";
import {
  callBase,
  type Expr,
  expr,
  integer,
  isExpr,
  libraryName,
  mapArgs,
  type Node,
  nothing,
  symbol,
} from "../syntax/ast.js";

/** The module whose names stand for the types, functions and modules that were interpolated into code. */
export const VALUES = "#values";

/** A name that every module has for itself. */
export const OWN_MODULE = "#module";

export const moduleNode = (path: string, span: Span): Node => libraryName(OWN_MODULE, span, path);

/** Says where a `LineNumberNode` places a piece of source. */
export type Locator = (span: Span) => Pick<Span, "file" | "line">;

export function lineNode(span: Span, locate: Locator): Expr {
  const { line, file } = locate(span);
  return expr("line", [integer(line, span), symbol(file, span)], span);
}

/** The quoted tree of parsed code. `(verbatim tree)` holds a part that is one already. */
export function quotedTree(node: Node, locate: Locator): Node {
  if (node.kind !== "expr") return node;
  const { head, span } = node;
  if (head === "verbatim") return node.args[0];
  const convert = (part: Node): Node => quotedTree(part, locate);
  const line = (at: Node): Node => lineNode(at.span, locate);
  const args = node.args.map(convert);
  const [first, second] = args;
  const stepsOf = (block: Node): readonly Node[] => (isExpr(block, "block") ? block.args : [block]);
  const rebuilt = (...parts: Node[]): Node => expr(head, parts, span);
  // The block that lists the variables of a `let`, `for` or lambda has no line numbers.
  const header = (): Node => (isExpr(node.args[0], "block") ? mapArgs(node.args[0], convert) : first);
  switch (head) {
    case "block":
      return rebuilt(...args.flatMap((step) => [line(step), step]));
    case "function":
    case "macro":
      return second ? rebuilt(first, expr("block", [line(node), ...stepsOf(second)], second.span)) : rebuilt(first);
    case "let":
    case "for":
    case "->":
      return rebuilt(header(), second);
    case "elseif":
      return rebuilt(expr("block", [line(first), first], first.span), ...args.slice(1));
    case "macrocall":
      return rebuilt(first, line(node), ...args.slice(1));
    case "return":
      return rebuilt(first ?? nothing(span));
    case "global":
    case "local":
      return rebuilt(...(isExpr(first, "tuple") ? first.args : args));
    case ".": {
      // Both a.$name and a.:($name) interpolate into a QuoteNode.
      const field = isExpr(second, "quote") ? second.args[0] : second;
      return isExpr(field, "$") ? rebuilt(first, expr("inert", [field], span)) : rebuilt(...args);
    }
    default:
      return rebuilt(...args);
  }
}

/**
 * The code that builds a quoted tree:  :(f($x))  =>  with_part(with_part(Expr(:call), :f), x)
 * One call for each part needs a few instances in all, where `Expr(head, parts...)` needs one for each list of types.
 * `interpolate` gives the code of what follows a `$` that is due. Without it, none is.
 */
export function construction(tree: Node, interpolate?: (code: Node) => Node): Node {
  // `depth` counts the quotes around a part whose `$` are not yet due.
  function build(node: Node, depth: number): Node {
    const { span } = node;
    if (node.kind === "literal") return node.type === "Symbol" ? callBase("QuoteNode", [node], span) : node;
    if (node.kind === "name") {
      if (node.from === VALUES) return node;
      const text = symbol(node.name, span);
      return node.from ? callBase("GlobalRef", [moduleNode(node.from, span), text], span) : text;
    }
    const { head, args } = node;
    if (head === "#value") return args[0];
    if (head === "line") return callBase("LineNumberNode", args, span);
    if (head === "inert") return callBase("QuoteNode", [build(args[0], depth)], span);
    if (head === "$" && depth === 0 && interpolate) return interpolate(args[0]);
    const inner = depth + (head === "quote" ? 1 : head === "$" ? -1 : 0);
    const parts = args.flatMap((part) =>
      isExpr(part, "$") && inner === 0 && interpolate ? part.args.map(interpolate) : [build(part, inner)],
    );
    return parts.reduce(
      (built: Node, part) =>
        isExpr(part, "...")
          ? callBase("with_parts", [built, part.args[0]], span)
          : callBase("with_part", [built, part], span),
      callBase("Expr", [symbol(head, span)], span),
    );
  }
  return build(tree, 0);
}
