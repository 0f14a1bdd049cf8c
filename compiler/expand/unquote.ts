// Data as code: from the quoted tree that a macro, a generator or an `eval` made, back to the parser's form.
import { Precedence, precedenceOf } from "../../runtime/operators.js";
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { memo } from "../support/collections.js";
import { boolean, type Expr, expr, isExpr, mapArgs, type Node, nothing, symbol } from "../syntax/ast.js";
import { type Expansion, marked } from "./hygiene.js";
import { construction } from "./quote.js";

const MANY = Number.POSITIVE_INFINITY;

/** The heads of Julia's surface syntax, by the least and the greatest number of arguments. */
const arityGroups: readonly (readonly [number, number, string])[] = [
  [0, MANY, "block toplevel tuple vect vcat hcat row braces parameters string && || meta inbounds export public"],
  [1, MANY, "call ref curly where . : using import global local ncat nrow typed_vcat typed_hcat typed_ncat $"],
  [1, MANY, "comparison"],
  [2, MANY, "macrocall generator filter"],
  [0, 0, "break continue"],
  [0, 1, "return"],
  [
    1,
    1,
    "... ' & const escape quote inert #value abstract comprehension flatten isdefined outer symbolicgoto symboliclabel",
  ],
  [1, 2, ":: <: >: function macro line"],
  [2, 2, "kw -> --> do for while let as primitive typed_comprehension .&& .||"],
  [2, 3, "if elseif"],
  [3, 3, "struct module"],
  [3, 5, "try"],
];
const arities = new Map(
  arityGroups.flatMap(([least, most, heads]) => heads.split(" ").map((head) => [head, [least, most]] as const)),
);

function checkForm({ head, args, span }: Expr): void {
  const arity = arities.get(head) ?? (precedenceOf(head) === Precedence.assignment ? [2, 2] : undefined);
  if (!arity) throw new CompileError(`syntax: \`Expr(:${head}, ...)\` is not a form of Julia code`, span);
  if (args.length < arity[0] || args.length > arity[1])
    throw new CompileError(`syntax: \`Expr(:${head}, ...)\` cannot have ${args.length} arguments`, span);
}

/** The tree's names are marked as those of `expansion`, and the ones under `esc` as those of the code around it. */
export function unquote(tree: Node, expansion?: Expansion): Node {
  if (tree.kind !== "expr") return tree.kind === "name" ? marked(tree, expansion) : tree;
  checkForm(tree);
  const { head, args, span } = tree;
  const [first] = args;
  const convert = (part: Node): Node => unquote(part, expansion);
  const asBlock = (part: Node): Node => (isExpr(part, "block") ? part : expr("block", [part], part.span));
  switch (head) {
    case "escape":
      if (!expansion) throw new CompileError("syntax: `esc` belongs in the result of a macro", span);
      return unquote(first, expansion.caller);
    case "#value":
      return first;
    case "line":
    case "inbounds":
      return nothing(span);
    case "inert":
    case "quote":
      if (first.kind === "name" && !first.from) return symbol(first.name, span);
      return construction(first, head === "quote" ? convert : undefined);
    // What the arguments mean is not known until this macro has run too.
    case "macrocall":
      return expr(head, [convert(first), ...args.slice(2).map((part) => expr("verbatim", [part], part.span))], span);
    case "block":
    case "toplevel":
      return expr(head, args.filter((step) => !isExpr(step, "line")).map(convert), span);
    case "meta":
      return mapArgs(tree, (word) => (word.kind === "name" ? symbol(word.name, span) : word));
    case "global":
    case "local": {
      const declarations = args.map((part) => expr(head, [convert(part)], span));
      return args.length === 1 ? declarations[0] : expr("block", declarations, span);
    }
    case "&&":
    case "||":
      if (args.length === 0) return boolean(head === "&&", span);
      return args.map(convert).reduceRight((right, left) => expr(head, [left, right], span));
    case "try": {
      const isAbsent = (part: Node): boolean => part.kind === "literal" && part.value === "false";
      const clauses = args.map(convert).map((part, index) => (index === 1 || isAbsent(part) ? part : asBlock(part)));
      return expr(head, clauses, span);
    }
    default:
      return mapArgs(tree, convert);
  }
}

/**
 * A tree that comes out of running code has no spans. A part that equals a part of one of the `originals` takes its
 * spans, and any other takes those of the last line number in the file of `span`.
 */
export function relocate(tree: Node, span: Span, originals: readonly Node[] = []): Node {
  const numbers = new Map<string, number>();
  const identities = new Map<Node, number>();
  const identify = (node: Node): number =>
    memo(identities, node, () => {
      const text =
        node.kind === "expr"
          ? `(${node.head} ${node.args.map(identify)}`
          : node.kind === "name"
            ? `${node.from} ${node.name}`
            : `'${node.type} ${node.value}`;
      return memo(numbers, text, () => numbers.size);
    });
  originals.forEach(identify);
  const twins = new Map<number, Node[]>();
  for (const [node, identity] of identities) if (node.kind === "expr") memo(twins, identity, () => []).push(node);

  function place(node: Node, at: Span): Node {
    if (node.kind !== "expr") return { ...node, span: at };
    const equals = twins.get(identify(node));
    if (equals) return equals.find((twin) => twin.span.line >= at.line) ?? equals[0];
    let current = at;
    const args = node.args.map((part) => {
      const [line, file] = isExpr(part, "line") ? part.args : [];
      const isHere = file?.kind === "literal" && file.value === span.file;
      if (isHere && line.kind === "literal" && Number(line.value) !== current.line)
        current = { file: span.file, line: Number(line.value), column: 1, length: Number.MAX_SAFE_INTEGER };
      return place(part, current);
    });
    return expr(node.head, args, node.head === "macrocall" ? current : at);
  }
  return place(tree, span);
}
