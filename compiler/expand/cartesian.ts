// The macros of Base.Cartesian, which write out code once for each of N dimensions.
import { assign } from "../lower/rewriting.js";
import { boolean, call, callBase, expr, integer, isExpr, isName, mapArgs, type Node } from "../syntax/ast.js";
import { type Macro, type MacroCall, type MacroTable, misuse } from "./macro.js";

const integerOf = (node: Node | undefined): number | undefined =>
  node?.kind === "literal" && node.type === "Int64" ? Number(node.value) : undefined;

const operations: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

// 2 - 1  =>  1,  true ? a : b  =>  a,  i_{1}  =>  i_1
// A branch that is not taken may name a variable that does not exist.
function folded(node: Node): Node {
  if (node.kind !== "expr") return node;
  const { args, span } = node;
  const [first, second] = args;
  const [a, b] = [integerOf(second), integerOf(args[2])];
  if (node.head === "if" && first.kind === "literal" && args.length === 3) return args[first.value === "true" ? 1 : 2];
  if (first?.kind !== "name" || a === undefined) return node;
  if (node.head === "curly" && first.name.endsWith("_")) return { ...first, name: `${first.name}${a}` };
  if (node.head !== "call" || b === undefined || args.length > 3 || !Object.hasOwn(operations, first.name)) return node;
  const result = operations[first.name](a, b);
  return typeof result === "number" ? integer(result, span) : boolean(result, span);
}

// At 2:  i  =>  i_2,  and  d -> i_d + d  =>  i_2 + 2
function at(template: Node, index: number): Node {
  if (template.kind === "name") return { ...template, name: `${template.name}_${index}` };
  if (!isExpr(template, "->") || template.args[0].kind !== "name") return template;
  const variable = template.args[0].name;
  const substitute = (node: Node): Node => {
    if (isName(node, variable)) return integer(index, node.span);
    if (node.kind !== "name" || !node.name.endsWith(`_${variable}`)) return folded(mapArgs(node, substitute));
    return { ...node, name: `${node.name.slice(0, -variable.length)}${index}` };
  };
  const body = substitute(template.args[1]);
  return isExpr(body, "block") && body.args.length === 1 ? body.args[0] : body;
}

type Expansion = (dimensions: readonly number[], args: readonly Node[], invocation: MacroCall) => Node;

/** A macro whose first argument is N, and that has at least `arity` others. */
const counted =
  (arity: number, expansion: Expansion): Macro =>
  (invocation) => {
    const [first, ...args] = invocation.args;
    const count = integerOf(first);
    if (count === undefined || args.length < arity)
      throw misuse(invocation, `a literal count and ${arity} more arguments`);
    return expansion(
      Array.from({ length: count }, (_, index) => index + 1),
      args,
      invocation,
    );
  };

const eachAt = (dimensions: readonly number[], template: Node): Node[] => dimensions.map((d) => at(template, d));

const joinedBy = (head: string): Macro =>
  counted(1, (dimensions, [test], { span }) =>
    eachAt(dimensions, test).reduceRight((rest, one) => expr(head, [one, rest], span), boolean(head === "&&", span)),
  );

export const cartesianMacros: MacroTable = {
  "@nexprs": counted(1, (dimensions, [step], { span }) => expr("block", eachAt(dimensions, step), span)),
  "@ntuple": counted(1, (dimensions, [item], { span }) => expr("tuple", eachAt(dimensions, item), span)),
  "@nref": counted(2, (dimensions, [array, index], { span }) =>
    expr("ref", [array, ...eachAt(dimensions, index)], span),
  ),
  "@nall": joinedBy("&&"),
  "@nany": joinedBy("||"),

  // @ncall 2 f a x  =>  f(a, x_1, x_2)
  "@ncall": counted(2, (dimensions, [callee, ...args], { span }) =>
    call(callee, [...args.slice(0, -1), ...eachAt(dimensions, args[args.length - 1])], span),
  ),

  // @nextract 2 x t  =>  x_1 = t[1]; x_2 = t[2]
  "@nextract": counted(2, (dimensions, [target, source], { span }) => {
    const part = (d: number): Node =>
      isExpr(source, "->") ? at(source, d) : expr("ref", [source, integer(d, span)], span);
    return expr(
      "block",
      dimensions.map((d) => assign(at(target, d), part(d))),
      span,
    );
  }),

  // @nif 3 test action otherwise  =>  test_1 ? action_1 : test_2 ? action_2 : otherwise_3
  "@nif": counted(2, (dimensions, [test, action, otherwise = action], { span }) =>
    dimensions
      .slice(0, -1)
      .reduceRight((rest, d) => expr("if", [at(test, d), at(action, d), rest], span), at(otherwise, dimensions.length)),
  ),

  // @nloops 2 i A body  =>  for i_2 in axes(A, 2); for i_1 in axes(A, 1); body; end; end
  // Before the body may stand what each loop does before the next one in, and what it does after.
  "@nloops": counted(3, (dimensions, [index, ranges, ...rest], { span }) => {
    const [before, after] = rest.slice(0, -1);
    return dimensions.reduce(
      (inner, d) => {
        const range = isExpr(ranges, "->") ? at(ranges, d) : callBase("axes", [ranges, integer(d, span)], span);
        const body = expr("block", [...(before ? [at(before, d)] : []), inner, ...(after ? [at(after, d)] : [])], span);
        return expr("for", [assign(at(index, d), range), body], span);
      },
      rest[rest.length - 1],
    );
  }),
};
