// The grammar matches what is between brackets once. These functions decide afterwards what it was.
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { last } from "../support/collections.js";
import { type Expr, expr, integer, isExpr, isSignature, type Node } from "./ast.js";

/** The contents of `(a, b; c)`: a group of items for each stretch between semicolons. */
export interface Items {
  readonly groups: readonly (readonly Node[])[];
  readonly hasComma: boolean;
  readonly span: Span;
}

export function groupItems(parts: readonly (Node | string)[], span: Span): Items {
  const groups: Node[][] = [[]];
  for (const [index, part] of parts.entries()) {
    if (typeof part !== "string") last(groups).push(part);
    else if (part === ";") groups.push([]);
    else if (typeof (parts[index - 1] ?? ",") === "string")
      throw new CompileError("syntax: a `,` follows no value", span);
  }
  return { groups, hasComma: parts.includes(","), span };
}

function asKeyword(node: Node): Node {
  return isExpr(node, "=") && !isSignature(node.args[0]) ? expr("kw", node.args, node.span) : node;
}

/** (a, b=1; c=2)  =>  (parameters (kw c 2)) a (= b 1) */
export function listItems({ groups, span }: Items): Node[] {
  if (groups.length === 1) return [...groups[0]];
  return [expr("parameters", groups.slice(1).flat().map(asKeyword), span), ...groups[0]];
}

export const callArguments = (items: Items): Node[] => listItems(items).map(asKeyword);

/** `(a)` is `a`, `(a; b)` is a block, and everything else is a tuple. */
export function parenthesized(items: Items): Node {
  const { groups, hasComma, span } = items;
  if (hasComma || groups[0].length === 0 || (groups.length > 1 && isExpr(groups[0][0], "..."))) {
    return expr("tuple", listItems(items), span);
  }
  return groups.length === 1 ? groups[0][0] : expr("block", groups.flat(), span);
}

/** Whether `-(...)` is an argument list, as in `-(a, b)`, and not an operand, as in `-(a)^2`. */
export function isArgumentList(items: Items): boolean {
  return isExpr(parenthesized(items), "tuple", "...");
}

/**
 * [a b; c d]  =>  (vcat (row a b) (row c d)), and [a; b;; c; d]  =>  (ncat 2 (nrow 1 a b) (nrow 1 c d)).
 * `parts` alternates between elements and the text that separates them.
 */
export function concatenation(parts: readonly (Node | string)[], span: Span): Expr {
  const elements: Node[] = [];
  // levels[i] follows elements[i]: 0 for a space, or else the number of semicolons. A newline counts as one.
  const levels: number[] = [];
  let trailing = 0;
  for (const [index, part] of parts.entries()) {
    if (typeof part !== "string") {
      if (levels.length < elements.length) throw new CompileError("array elements need a space or a comma", part.span);
      elements.push(part);
      continue;
    }
    const text = part.replace(/#=[\s\S]*?=#|#.*/g, "");
    const semicolons = text.split(";").length - 1;
    if (index === parts.length - 1) trailing = semicolons;
    else if (semicolons === 2 && text.includes("\n") && levels.includes(0)) levels.push(0);
    else levels.push(semicolons || (text.includes("\n") ? 1 : 0));
  }
  const top = levels.reduce((a, b) => Math.max(a, b), trailing);
  if (top === 0) return expr(elements.length > 1 ? "hcat" : "vect", elements, span);

  function split(from: number, to: number, level: number): Node[] {
    const pieces: Node[] = [];
    for (let start = from, index = from; index < to; index++) {
      if (index < to - 1 && levels[index] !== level) continue;
      pieces.push(piece(start, index + 1));
      start = index + 1;
    }
    return pieces;
  }
  function piece(from: number, to: number): Node {
    if (to - from === 1) return elements[from];
    const level = levels.slice(from, to - 1).reduce((a, b) => Math.max(a, b));
    const inner = split(from, to, level);
    return level === 0 ? expr("row", inner, span) : expr("nrow", [integer(level, span), ...inner], span);
  }
  const pieces = split(0, elements.length, top);
  return top === 1 ? expr("vcat", pieces, span) : expr("ncat", [integer(top, span), ...pieces], span);
}

/** a[i]  =>  (ref a i), and T[a b]  =>  (typed_hcat T a b) */
export function indexed(target: Node, brackets: Expr, span: Span): Expr {
  return expr(brackets.head === "vect" ? "ref" : `typed_${brackets.head}`, [target, ...brackets.args], span);
}
