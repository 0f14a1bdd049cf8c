// Expressions that make types while the program runs: `A{B}` and `A{T} where T`.
import {
  callIntrinsic,
  expr,
  isExpr,
  isName,
  libraryName,
  type Name,
  type NameSupply,
  type Node,
  symbol,
} from "../syntax/ast.js";
import { assign, invalid, type Rule } from "./rewriting.js";

export interface VariableClause {
  readonly name: Name;
  readonly lower?: Node;
  readonly upper?: Node;
}

/** Reads `T`, `T <: U`, `T >: L` or `L <: T <: U`. */
export function readClause(clause: Node): VariableClause {
  if (clause.kind === "name") return { name: clause };
  const [first, second, third, , fifth] = clause.kind === "expr" ? clause.args : [];
  if (isExpr(clause, "<:") && first.kind === "name") return { name: first, upper: second };
  if (isExpr(clause, ">:") && first.kind === "name") return { name: first, lower: second };
  if (isExpr(clause, "comparison") && third.kind === "name" && isName(second, "<:"))
    return { name: third, lower: first, upper: fifth };
  throw invalid("a type variable is written `T`, `T <: Upper` or `T >: Lower`", clause);
}

// Vector{<:Real}  =>  Vector{S} where S <: Real
export function nameBounds(curly: Node, names: NameSupply): Node {
  if (!isExpr(curly, "curly")) return curly;
  const clauses: Node[] = [];
  const args = curly.args.map((part) => {
    if (!isExpr(part, "<:", ">:") || part.args.length > 1) return part;
    const variable = names.fresh("s", part.span);
    clauses.push(expr(part.head, [variable, part.args[0]], part.span));
    return variable;
  });
  return clauses.length > 0 ? expr("where", [expr("curly", args, curly.span), ...clauses], curly.span) : curly;
}

export const typeRules: Readonly<Record<string, Rule>> = {
  curly: (node, names) => {
    const named = nameBounds(node, names);
    return named === node ? callIntrinsic("apply_type", node.args, node.span) : named;
  },

  // B where T <: U  =>  let T = type_variable(:T, Union{}, U); union_all(T, B); end
  where: ({ args: [body, ...clauses], span }) =>
    clauses.reduceRight((inner, clause) => {
      const { name, lower, upper } = readClause(clause);
      const bounds = [lower ?? libraryName("Bottom", span, "Core"), upper ?? libraryName("Any", span, "Core")];
      const variable = callIntrinsic("type_variable", [symbol(name.name, span), ...bounds], span);
      return expr("let", [assign(name, variable), callIntrinsic("union_all", [name, inner], span)], span);
    }, body),

  "<:": ({ args, span }) => callIntrinsic("<:", args, span),
  ">:": ({ args, span }) => callIntrinsic("<:", args.toReversed(), span),
  "::": (node) => {
    if (node.args.length === 1) throw invalid("`::T` without a name belongs in a signature", node);
    return callIntrinsic("typeassert", node.args, node.span);
  },
};
