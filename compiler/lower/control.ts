// Loops and `let`, down to scopes, labelled blocks and one kind of loop.
import {
  boolean,
  callBase,
  callIntrinsic,
  type Expr,
  expr,
  integer,
  isExpr,
  isSignature,
  type Node,
  nothing,
  symbol,
} from "../syntax/ast.js";
import { variablesIn } from "./assignments.js";
import { calleeOf } from "./functions.js";
import { assign, block, invalid, Prelude, type Rule, sequence } from "./rewriting.js";

const labelled = (label: string, body: Node): Node => expr("labelled", [symbol(label, body.span), body], body.span);
const declare = (pattern: Node): Node[] =>
  variablesIn(pattern).map((variable) => expr("local", [variable], pattern.span));
const softScope = (steps: readonly Node[], body: Node): Node => expr("soft_scope", [sequence(steps, body)], body.span);
const listOf = (node: Node): readonly Node[] => (isExpr(node, "block") ? node.args : [node]);

/** The test stands both before the loop and at its end. That is the form which the optimizer hoists code out of. */
function loop(first: Node, body: Node, again: Node): Node {
  return expr("if", [first, expr("repeat", [body, again], first.span)], first.span);
}

const whileLoop: Rule = ({ args: [condition, body], span }) =>
  block(labelled("break", loop(condition, softScope([], labelled("continue", body)), condition)), nothing(span));

// for x in xs; body; end  =>
//   next = iterate(xs)
//   if next !== nothing; repeat; local x = next[1]; body; next = iterate(xs, next[2]); while next !== nothing; end
// With several clauses, one `break` leaves them all, and the body gets its own copy of the outer variables.
const forLoop: Rule = ({ args: [header, body], span }, names) => {
  const clauses = listOf(header) as Expr[];
  const copied = clauses.slice(0, -1).flatMap(({ args }) => variablesIn(args[0]));
  const innermost = labelled(
    "continue",
    expr(
      "soft_let",
      [
        expr(
          "block",
          copied.map((one) => assign(one, one)),
          span,
        ),
        body,
      ],
      span,
    ),
  );
  const nest = clauses.reduceRight((inner, { args: [pattern, collection], span }) => {
    const prelude = new Prelude(names);
    const source = prelude.hold(collection);
    const next = prelude.hold(callBase("iterate", [source], span));
    const field = (index: number): Node => callIntrinsic("getfield", [next, integer(index, span)], span);
    const goesOn = (): Node => callIntrinsic("not_int", [callIntrinsic("===", [next, nothing(span)], span)], span);
    const bind = isExpr(pattern, "outer")
      ? [assign(pattern.args[0], field(1))]
      : [...declare(pattern), assign(pattern, field(1))];
    const step = assign(next, callBase("iterate", [source, field(2)], span));
    return prelude.before(loop(goesOn(), block(softScope(bind, inner), step), goesOn()));
  }, innermost);
  return block(labelled("break", nest), nothing(span));
};

// let x = f(x); body; end  =>  t = f(x); scope(local x = t; body)
const letBlock: Rule = ({ head, args: [header, body], span }, names) => {
  const scope = (steps: readonly Node[], inner: Node): Node =>
    expr(head === "let" ? "scope" : "soft_scope", [sequence(steps, inner)], span);
  return listOf(header).reduceRight(
    (inner, binding) => {
      if (binding.kind === "name" || isExpr(binding, "::")) return scope([expr("local", [binding], span)], inner);
      if (!isExpr(binding, "=")) throw invalid("`let` takes names and assignments", binding);
      const [pattern, value] = binding.args;
      if (isSignature(pattern)) return scope([...declare(calleeOf(pattern)), binding], inner);
      const prelude = new Prelude(names);
      const held = prelude.hold(value);
      return prelude.before(scope([...declare(pattern), assign(pattern, held)], inner));
    },
    scope([], body),
  );
};

export const controlRules: Readonly<Record<string, Rule>> = {
  while: whileLoop,
  for: forLoop,
  let: letBlock,
  soft_let: letBlock,
  elseif: ({ args, span }) => expr("if", args, span),
  "&&": ({ args: [left, right], span }) => expr("if", [left, right, boolean(false, span)], span),
  "||": ({ args: [left, right], span }) => expr("if", [left, boolean(true, span), right], span),
};
