// Keyword arguments at a call, and named tuples. Both are written the same way and built the same way.
import type { Span } from "../diagnostics/diagnostic.js";
import { callBase, callIntrinsic, expr, isExpr, isName, type Node, symbol } from "../syntax/ast.js";
import { invalid } from "./rewriting.js";

/** `a = 1`, `:a => 1`, and the shorthands `a` and `x.a`. */
function readEntry(entry: Node): [string, Node] | undefined {
  if (entry.kind === "name") return [entry.name, entry];
  const [first, second, third] = entry.kind === "expr" ? entry.args : [];
  if (isExpr(entry, "kw", "=") && first.kind === "name") return [first.name, second];
  if (isExpr(entry, ".") && second.kind === "literal") return [second.value, entry];
  if (isName(first, "=>") && second.kind === "literal" && second.type === "Symbol") return [second.value, third];
  return undefined;
}

// (a = 1, more..., b = 2)  =>  merge(merge(named_tuple((:a,), (1,)), more), named_tuple((:b,), (2,)))
export function namedTuple(entries: readonly Node[], span: Span): Node {
  const parts: Node[] = [];
  let run = new Map<string, Node>();
  const closeRun = (): void => {
    const names = expr(
      "tuple",
      [...run.keys()].map((key) => symbol(key, span)),
      span,
    );
    if (run.size > 0 || parts.length === 0)
      parts.push(callIntrinsic("named_tuple", [names, expr("tuple", [...run.values()], span)], span));
    run = new Map();
  };
  for (const entry of entries) {
    const pair = readEntry(entry);
    if (pair) {
      if (run.has(pair[0])) throw invalid(`the name \`${pair[0]}\` is repeated`, entry);
      run.set(...pair);
      continue;
    }
    const isPair = isExpr(entry, "call") && isName(entry.args[0], "=>");
    if (!isPair && !isExpr(entry, "...")) throw invalid("expected `name = value` here", entry);
    closeRun();
    parts.push(isExpr(entry, "...") ? entry.args[0] : callBase("keyword_pair", entry.args.slice(1), span));
  }
  closeRun();
  return parts.reduce((merged, part) => callBase("merge", [merged, part], span));
}

/** Separates `f(a, b = 1; c)` into positional arguments and keyword entries. */
export function splitArguments(args: readonly Node[]): [positional: Node[], keywords: Node[]] {
  const afterSemicolon = args.flatMap((argument) => (isExpr(argument, "parameters") ? argument.args : []));
  const positional = args.filter((argument) => !isExpr(argument, "kw", "parameters"));
  return [positional, [...args.filter((argument) => isExpr(argument, "kw")), ...afterSemicolon]];
}
