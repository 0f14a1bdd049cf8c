// Indexing, array literals, comprehensions and generators.
import {
  boolean,
  callBase,
  callIntrinsic,
  contains,
  type Expr,
  expr,
  integer,
  isExpr,
  isName,
  libraryName,
  mapArgs,
  type Node,
} from "../syntax/ast.js";
import { invalid, Prelude, type Rule } from "./rewriting.js";

const isEdge = (node: Node): boolean => isName(node, "end") || isName(node, "begin");

// a[i, end]  =>  a, i, lastindex(a, 2)
// The array is evaluated once. In a[b[end]], the `end` belongs to b.
export function indexArguments({ args: [array, ...indices] }: Expr, prelude: Prelude): Node[] {
  if (!indices.some((index) => contains(index, isEdge))) return [array, ...indices];
  const held = prelude.once(array);
  const resolved: Node[] = [];
  for (const index of indices) {
    const { span } = index;
    const position = resolved.some((earlier) => isExpr(earlier, "..."))
      ? callBase(
          "+",
          [callIntrinsic("nfields", [expr("tuple", resolved.map(placeholder), span)], span), integer(1, span)],
          span,
        )
      : integer(resolved.length + 1, span);
    const dimension = indices.length > 1 ? [position] : [];
    const replace = (node: Node): Node => {
      if (isEdge(node))
        return callBase(isName(node, "end") ? "lastindex" : "firstindex", [held, ...dimension], node.span);
      if (isExpr(node, "ref")) return expr("ref", [replace(node.args[0]), ...node.args.slice(1)], node.span);
      return isExpr(node, "quote") ? node : mapArgs(node, replace);
    };
    resolved.push(isExpr(index, "...") ? prelude.once(replace(index)) : replace(index));
  }
  return [held, ...resolved];
}

const placeholder = (index: Node): Node => (isExpr(index, "...") ? index : integer(0, index.span));

const index: Rule = (node, names) => {
  const prelude = new Prelude(names);
  return prelude.before(callBase("getindex", indexArguments(node, prelude), node.span));
};

function typed(node: Expr): [prefix: string, type: Node[], parts: readonly Node[]] {
  return node.head.startsWith("typed_") ? ["typed_", [node.args[0]], node.args.slice(1)] : ["", [], node.args];
}

// [a b; c d]  =>  hvcat((2, 2), a, b, c, d), and [a; b]  =>  vcat(a, b)
const concatenate: Rule = (node) => {
  const [prefix, type, parts] = typed(node);
  const { span } = node;
  if (!parts.some((part) => isExpr(part, "row"))) return callBase(node.head, [...type, ...parts], span);
  const rows = parts.map((part) => (isExpr(part, "row") ? part.args : [part]));
  const length = (row: readonly Node[]): Node =>
    row.some((part) => isExpr(part, "..."))
      ? callIntrinsic("nfields", [expr("tuple", row, span)], span)
      : integer(row.length, span);
  return callBase(`${prefix}hvcat`, [...type, expr("tuple", rows.map(length), span), ...rows.flat()], span);
};

// [a; b;; c; d]  =>  cat_along(Val(2), cat_along(Val(1), a, b), cat_along(Val(1), c, d))
const concatenateDimensions: Rule = (node) => {
  const [, type, [dimension, ...parts]] = typed(node);
  const along = (level: Node, pieces: readonly Node[]): Node =>
    callBase("cat_along", [callBase("Val", [level], node.span), ...pieces.map(piece)], node.span);
  const piece = (part: Node): Node => {
    if (isExpr(part, "row")) return along(integer(2, part.span), part.args);
    return isExpr(part, "nrow") ? along(part.args[0], part.args.slice(1)) : part;
  };
  return type.length > 0
    ? callBase("with_element_type", [...type, along(dimension, parts)], node.span)
    : along(dimension, parts);
};

// (f(x, y) for x in X, y in Y if p(x))  =>  Generator(((x, y),) -> f(x, y), Filter(((x, y),) -> p(x), product(X, Y)))
const generator: Rule = ({ args: [element, ...clauses], span }) => {
  const filter = isExpr(clauses[0], "filter") ? clauses[0] : undefined;
  const iterations = (filter ? filter.args.slice(1) : clauses) as Expr[];
  const [variables, sources] = [0, 1].map((side) => iterations.map(({ args }) => args[side]));
  const pattern = variables.length === 1 ? variables[0] : expr("tuple", variables, span);
  const lambda = (body: Node): Node => expr("->", [expr("tuple", [pattern], span), body], body.span);
  const source = sources.length === 1 ? sources[0] : callBase("product", sources, span);
  const isIdentity = pattern.kind === "name" && isName(element, pattern.name);
  return callBase(
    "Generator",
    [
      isIdentity ? libraryName("identity", span) : lambda(element),
      filter ? callBase("Filter", [lambda(filter.args[0]), source], span) : source,
    ],
    span,
  );
};

// a < f() < c  =>  t = f(); a < t && t < c
// The middle operand may have effects, so it is evaluated once. Dotted comparisons combine with `.&` instead.
const comparison: Rule = ({ args: [left, operator, right, ...rest], span }, names) => {
  const prelude = new Prelude(names);
  const [first, middle] = rest.length > 0 ? [prelude.once(left), prelude.once(right)] : [left, right];
  const test = expr("call", [operator, first, middle], span);
  if (rest.length === 0) return test;
  const others =
    rest.length === 2 ? expr("call", [rest[0], middle, rest[1]], span) : expr("comparison", [middle, ...rest], span);
  const isDotted = [operator, ...rest].some((part) => part.kind === "name" && part.name[0] === ".");
  if (isDotted) return prelude.before(expr("call", [{ kind: "name", name: ".&", span }, test, others], span));
  return prelude.before(expr("if", [test, others, boolean(false, span)], span));
};

export const arrayRules: Readonly<Record<string, Rule>> = {
  ref: index,
  vect: (node) => {
    if (node.args.some((part) => isExpr(part, "parameters")))
      throw invalid("a `;` cannot follow a `,` in an array", node);
    return callBase("vect", node.args, node.span);
  },
  hcat: concatenate,
  vcat: concatenate,
  typed_hcat: concatenate,
  typed_vcat: concatenate,
  ncat: concatenateDimensions,
  typed_ncat: concatenateDimensions,
  generator,
  flatten: ({ args, span }) => callBase("Flatten", args, span),
  comprehension: ({ args, span }) => callBase("collect", args, span),
  typed_comprehension: ({ args, span }) => callBase("collect", args, span),
  comparison,
};
