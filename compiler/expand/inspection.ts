// Macros that ask the compiler about a call, or time one.
import { assign, block, Prelude, sequence } from "../lower/rewriting.js";
import { callBase, callIntrinsic, expr, isExpr, libraryName, mapArgs, type Node, symbol } from "../syntax/ast.js";
import { type Macro, type MacroCall, type MacroTable, misuse } from "./macro.js";

const thunk = (body: Node): Node => expr("->", [expr("tuple", [], body.span), body], body.span);

/** The callee and arguments of `f(x)`, and of the syntax that stands for a call. Options such as `optimize=false` are ignored. */
function partsOfCall(call: MacroCall): readonly Node[] {
  const node = call.args.at(-1);
  if (isExpr(node, "call")) return node.args;
  const base = (name: string): Node => libraryName(name, call.span);
  if (isExpr(node, "ref")) return [base("getindex"), ...node.args];
  if (isExpr(node, ".") && node.args[1].kind === "literal") return [base("getproperty"), ...node.args];
  if (isExpr(node, "=") && isExpr(node.args[0], "ref"))
    return [base("setindex!"), ...node.args[0].args.toSpliced(1, 0, node.args[1])];
  throw misuse(call, "a function call, such as `f(1, 2.0)` or `f(::Int, ::Float64)`");
}

const isTypeOnly = (node: Node): boolean => isExpr(node, "::") && node.args.length === 1;

// @code_typed f(a, ::T)  =>  t = a; wrap(code_text(:typed, () -> inspected_call(f, t, any_value(T))))
const code =
  (stage: string, wrap: string): Macro =>
  (call) => {
    const { span, names } = call;
    const prelude = new Prelude(names);
    const argument = (node: Node): Node => {
      if (node.kind !== "expr") return node;
      if (isTypeOnly(node)) return callIntrinsic("any_value", node.args, span);
      return isExpr(node, "parameters", "kw", "...") ? mapArgs(node, argument) : prelude.hold(node);
    };
    const probe = thunk(callBase("inspected_call", partsOfCall(call).map(argument), span));
    return prelude.before(callBase(wrap, [callIntrinsic("code_text", [symbol(stage, span), probe], span)], span));
  };

const which: Macro = (call) => {
  const { span } = call;
  const [callee, ...args] = partsOfCall(call).filter((part) => !isExpr(part, "parameters", "kw"));
  const typeOf = (node: Node): Node => {
    if (isExpr(node, "...")) return expr("...", [callBase("argument_types", [node], span)], span);
    return isExpr(node, "::") && isTypeOnly(node) ? node.args[0] : callBase("Typeof", [node], span);
  };
  return callBase("which", [callee, expr("tuple", args.map(typeOf), span)], span);
};

// @btime f($a) setup=(b = 1)  =>  t = a; report(benchmark(() -> (b = 1; () -> f(t)); evals=1))
const timed =
  (report: string): Macro =>
  (call) => {
    const {
      args: [body, ...options],
      span,
      names,
    } = call;
    if (!body || !options.every((one) => isExpr(one, "=") && one.args[0].kind === "name"))
      throw misuse(call, "an expression, and then options such as `setup=...` or `samples=10`");
    const prelude = new Prelude(names);
    const filled = (node: Node): Node =>
      isExpr(node, "$") ? prelude.hold(node.args[0]) : isExpr(node, "quote") ? node : mapArgs(node, filled);
    const settings = options.flatMap((one) => (isExpr(one, "=") ? [expr("kw", one.args, span)] : []));
    const setup = settings.filter(({ args: [key] }) => key.kind === "name" && key.name === "setup");
    const prepare = thunk(
      sequence(
        setup.map(({ args }) => filled(args[1])),
        thunk(filled(body)),
      ),
    );
    const trial = names.fresh("trial", span);
    const keywords = expr(
      "parameters",
      settings.filter((one) => !setup.includes(one)),
      span,
    );
    return prelude.before(
      block(assign(trial, callBase("run_benchmark", [keywords, prepare], span)), callBase(report, [trial], span)),
    );
  };

export const inspectionMacros: MacroTable = {
  "@code_lowered": code("lowered", "CodeInfo"),
  "@code_typed": code("typed", "CodeInfo"),
  "@code_warntype": code("typed", "print"),
  "@code_wasm": code("wat", "print"),
  "@code_native": code("wat", "print"),
  "@code_llvm": code("wat", "print"),
  "@which": which,
  "@locals": ({ span }) => expr("locals", [], span),
  "@btime": timed("print_benchmark"),
  "@belapsed": timed("benchmark_seconds"),
  "@ballocated": timed("benchmark_bytes"),
};
