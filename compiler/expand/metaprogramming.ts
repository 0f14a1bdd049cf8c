// Macros about code itself: `@eval`, `@generated`, `@static` and `@macroexpand`; and `@memoize`.
import { assign, block, sequence } from "../lower/rewriting.js";
import { readClause } from "../lower/type-expressions.js";
import {
  boolean,
  call,
  callBase,
  callIntrinsic,
  type Expr,
  expr,
  isExpr,
  isMethodDefinition,
  libraryName,
  mapArgs,
  type Name,
  type NameSupply,
  type Node,
  name,
  nothing,
  string,
  symbol,
} from "../syntax/ast.js";
import { type Macro, type MacroCall, type MacroTable, misuse, unary } from "./macro.js";
import { moduleNode } from "./quote.js";

/** Like a name from `gensym`, this is a global at the top level. Stack traces show only `text`. */
export function hiddenName(text: string, names: NameSupply, span: Node["span"]): Name {
  return name(`##${text}${names.fresh("", span).name}`, span);
}

interface Definition {
  readonly callee: Node;
  /** The same signature, with a name for every parameter. */
  readonly header: Node;
  readonly parameters: readonly Parameter[];
  readonly statics: readonly Name[];
  readonly body: Node;
}

interface Parameter {
  readonly variable: Name;
  /** What the body knows it by: the variable, or a pattern such as `(a, b)`. */
  readonly pattern: Node;
  readonly isRest: boolean;
}

function readDefinition(written: Node, invocation: MacroCall): Definition {
  const definition = invocation.expand(written);
  if (!isMethodDefinition(definition) || definition.args.length < 2) throw misuse(invocation, "a function definition");
  const parameters: Parameter[] = [];
  const statics: Name[] = [];
  let callee: Node | undefined;

  function named(node: Node, isRest = false): Node {
    const { span } = node;
    if (isExpr(node, "parameters"))
      return mapArgs(node, (keyword) =>
        isExpr(keyword, "...") ? mapArgs(keyword, (rest) => named(rest)) : named(keyword),
      );
    if (isExpr(node, "::") && node.args.length === 1)
      return named(expr("::", [name("_", span), ...node.args], span), isRest);
    if (isExpr(node, "kw", "::", "...", "nospecialize")) {
      const [first, second] = node.args;
      const type = isExpr(second, "curly") ? second.args[0] : second;
      const isVararg = node.head === "..." || (node.head === "::" && type.kind === "name" && type.name === "Vararg");
      return expr(node.head, [named(first, isRest || isVararg), ...node.args.slice(1)], span);
    }
    const variable = node.kind === "name" && !/^_+$/.test(node.name) ? node : invocation.names.fresh("argument", span);
    parameters.push({ variable, pattern: isExpr(node, "tuple") ? node : variable, isRest });
    return variable;
  }

  function rewritten(header: Node): Node {
    if (!isExpr(header, "where", "::", "call")) throw misuse(invocation, "the definition of a named function");
    const [first, ...others] = header.args;
    if (header.head === "where") statics.push(...others.map((clause) => readClause(clause).name));
    if (header.head !== "call") return expr(header.head, [rewritten(first), ...others], header.span);
    callee = first;
    return call(
      isExpr(first, "::") ? named(first) : first,
      others.map((part) => named(part)),
      header.span,
    );
  }

  const header = rewritten(definition.args[0]);
  return { callee: callee ?? header, header, parameters, statics, body: definition.args[1] };
}

const titleOf = (callee: Node): string => (callee.kind === "name" ? callee.name : "generated");
const isPath = (callee: Node): boolean => callee.kind === "name" || isExpr(callee, ".");

// @generated f(x::Vector{T}, rest...) where T = body  =>
//   generator(x, rest, T) = body
//   f(x::Vector{T}, rest...) where T = generated_body(generator, (:x, :rest), (:T,), Typeof(x), map(Typeof, rest), T)(x, rest)
function generated(invocation: MacroCall): Node {
  const { args, span, names } = invocation;
  // In `if @generated`, Julia lets the compiler choose either branch.
  if (args.length === 0) return boolean(false, span);
  const { callee, header, parameters, statics, body } = readDefinition(args[0], invocation);
  const generator = hiddenName(titleOf(callee), names, span);
  const variables = parameters.map(({ variable }) => variable);
  const listing = (list: readonly Name[]): Node =>
    expr(
      "tuple",
      list.map((one) => symbol(one.name, span)),
      span,
    );
  const typeOf = libraryName("Typeof", span, "Core");
  const inputs = [
    ...parameters.map(({ variable, isRest }) =>
      isRest ? callBase("map", [typeOf, variable], span) : call(typeOf, [variable], span),
    ),
    ...statics.map((one) =>
      expr("if", [expr("isdefined", [one], span), one, callBase("Undetermined", [], span)], span),
    ),
  ];
  const specialized = callIntrinsic(
    "generated_body",
    [generator, listing(variables), listing(statics), ...inputs],
    span,
  );
  return sequence(
    [
      expr("function", [call(generator, [...variables, ...statics], span), body], span),
      expr("function", [header, call(specialized, variables, span)], span),
      // A statement that runs ends the world, and the generator sees no method from a later one.
      generator,
    ],
    isPath(callee) ? callee : nothing(span),
  );
}

// @memoize f(x; k = 1) = body  =>  cache = new_cache(IdDict, Val(:cache)); f(x; k = 1) = recall((x, k) -> body, cache, (x, k))
function memoize(invocation: MacroCall): Node {
  const { args, span, names } = invocation;
  if (args.length !== 1 && args.length !== 2) throw misuse(invocation, "an optional dictionary type and a function");
  const { callee, header, parameters, body } = readDefinition(args[args.length - 1], invocation);
  const inMemoize = (text: string, ...parts: Node[]): Node => call(libraryName(text, span, "Memoize"), parts, span);
  const cache = hiddenName("cache", names, span);
  const kind = args.length === 2 ? args[0] : libraryName("IdDict", span);
  const tuple = (part: "variable" | "pattern"): Node =>
    expr(
      "tuple",
      parameters.map((one) => one[part]),
      span,
    );
  const compute = expr("->", [tuple("pattern"), body], span);
  return block(
    assign(cache, inMemoize("new_cache", kind, callBase("Val", [symbol(cache.name, span)], span))),
    expr("function", [header, inMemoize("recall", compute, cache, tuple("variable"))], span),
    isPath(callee) ? inMemoize("register", callee, cache) : nothing(span),
  );
}

// @static if c; a else b end  =>  a. The other branch is not even expanded.
function chooseBranch(node: Node, invocation: MacroCall): Node {
  if (!isExpr(node, "if", "elseif", "&&", "||")) throw misuse(invocation, "an `if`, `?:`, `&&` or `||`");
  const [condition, first, second = nothing(node.span)] = node.args;
  const holds = invocation.surroundings.holds(invocation.finish(condition));
  if (node.head === "&&" || node.head === "||")
    return holds === (node.head === "&&") ? first : boolean(holds, node.span);
  return holds ? first : isExpr(second, "elseif") ? chooseBranch(second, invocation) : second;
}

const showExpansion =
  (isRecursive: boolean): Macro =>
  (invocation) => {
    const { args } = invocation;
    if (args.length === 1) return invocation.quoteExpansion(args[0], isRecursive);
    if (args.length !== 2) throw misuse(invocation, "an optional module and an expression");
    const { span } = invocation;
    const recursive = expr("kw", [name("recursive", span), boolean(isRecursive, span)], span);
    return callBase("macroexpand", [args[0], expr("quote", [args[1]], span), recursive], span);
  };

/** macro m(a) body end  =>  function @m(__source__::LineNumberNode, __module__::Module, a) body end */
export function macroAsFunction({ args: [header, ...body], span }: Expr): Node {
  const typed = (variable: string, type: string): Node =>
    expr("::", [name(variable, span), libraryName(type, span)], span);
  const prefixed = (node: Node): Node => {
    if (isExpr(node, "where")) return expr("where", [prefixed(node.args[0]), ...node.args.slice(1)], span);
    if (isExpr(node, "call")) {
      const [callee, ...parameters] = node.args;
      return call(
        prefixed(callee),
        [typed("__source__", "LineNumberNode"), typed("__module__", "Module"), ...parameters],
        span,
      );
    }
    if (node.kind === "name") return name(`@${node.name}`, node.span);
    const [owner, field] = isExpr(node, ".") ? node.args : [];
    return field?.kind === "literal" ? expr(".", [owner, symbol(`@${field.value}`, span)], span) : node;
  };
  return expr("function", [prefixed(header), ...body], span);
}

export const metaprogrammingMacros: MacroTable = {
  "@eval": (invocation) => {
    const { args, span, surroundings } = invocation;
    if (args.length !== 1 && args.length !== 2) throw misuse(invocation, "an optional module and an expression");
    const module = args.length === 2 ? args[0] : moduleNode(surroundings.module, span);
    return callBase("eval", [module, expr("quote", [args[args.length - 1]], span)], span);
  },
  "@generated": generated,
  // @gensym a b  =>  a = gensym("a"); b = gensym("b")
  "@gensym": (invocation) => {
    const { args, span } = invocation;
    const definitions = args.map((variable) => {
      if (variable.kind !== "name") throw misuse(invocation, "names");
      return assign(variable, callBase("gensym", [string(variable.name, span)], span));
    });
    return expr("block", [...definitions, nothing(span)], span);
  },
  "@memoize": memoize,
  "@static": unary(chooseBranch),
  "@macroexpand": showExpansion(true),
  "@macroexpand1": showExpansion(false),
};
