// The macros of the Test module. A file may hold hundreds of tests, so each becomes one `try` around one library call.

import { isDotted, Precedence, precedenceOf } from "../../runtime/operators.js";
import { assign, block, sequence } from "../lower/rewriting.js";
import {
  boolean,
  call,
  contains,
  type Expr,
  expr,
  integer,
  isExpr,
  isName,
  libraryName,
  type Name,
  type Node,
  name,
  nothing,
  string,
} from "../syntax/ast.js";
import { unparse } from "../syntax/unparse.js";
import { type Macro, type MacroCall, type MacroTable, misuse } from "./macro.js";

/** A failed call of one of these is reported with the values of its arguments. */
const PREDICATES = ["isequal", "isapprox", "occursin", "startswith", "endswith", "isempty", "contains", "issetequal"];

const callTest = (callee: string, args: readonly Node[], { span }: MacroCall): Expr =>
  call(libraryName(callee, span, "Test"), args, span);

const thunk = (body: Node): Expr => expr("->", [expr("tuple", [], body.span), block(body)], body.span);

const attempt = (body: Node, otherwise: Node): Expr =>
  expr("try", [block(body), boolean(false, body.span), block(otherwise)], body.span);

const isOption = (node: Node): node is Expr => isExpr(node, "=") && node.args[0].kind === "name";
const asKeyword = (option: Expr): Expr => expr("kw", option.args, option.span);
const optionNamed = (options: readonly Expr[], key: string): Node | undefined =>
  options.find(({ args }) => isName(args[0], key))?.args[1];

const siteOf = (source: Node, { span }: MacroCall): Node[] => [
  string(span.file, span),
  integer(span.line, span),
  string(unparse(source), span),
];

// a ≈ b  =>  Test.compare("≈", ≈, a, b), which is `nothing` if the test holds and else says what went wrong.
function evaluation(test: Node, invocation: MacroCall): Node {
  const [callee, ...operands] = isExpr(test, "call") ? test.args : [];
  const count = operands.filter((operand) => !isExpr(operand, "kw", "parameters")).length;
  if (callee?.kind === "name" && !isDotted(callee.name) && !operands.some((operand) => isExpr(operand, "..."))) {
    const isComparison = count === 2 && precedenceOf(callee.name) === Precedence.comparison;
    if (isComparison || PREDICATES.includes(callee.name)) {
      const keywords = operands.filter((operand) => isExpr(operand, "parameters"));
      const args = [...keywords, string(callee.name, test.span), callee, ...operands.slice(keywords.length)];
      return callTest(isComparison ? "compare" : "apply_predicate", args, invocation);
    }
  }
  return callTest("judge", [test], invocation);
}

/** `skip` and `broken` are conditions; every other option is a keyword of the call under test. */
function testMacro(always?: "skip" | "broken"): Macro {
  return (invocation) => {
    const { span } = invocation;
    const [written, ...rest] = invocation.args;
    const options = rest.filter(isOption);
    if (!written || options.length < rest.length)
      throw misuse(invocation, "a condition, and then `name=value` options");
    const keywords = options.filter(({ args: [key] }) => !isName(key, "skip") && !isName(key, "broken"));
    if (keywords.length > 0 && !isExpr(written, "call")) throw misuse(invocation, "keywords only after a call");
    const test = isExpr(written, "call") ? expr("call", [...written.args, ...keywords.map(asKeyword)], span) : written;
    const site = siteOf(test, invocation);
    const skipped = callTest("record_skipped", site.slice(2), invocation);
    if (always === "skip") return skipped;
    const outcome = attempt(evaluation(test, invocation), callTest("threw", [], invocation));
    const broken = always === "broken" ? boolean(true, span) : optionNamed(options, "broken");
    const recorded = callTest("record_test", [outcome, ...site, ...(broken ? [broken] : [])], invocation);
    const skip = optionNamed(options, "skip");
    return skip ? expr("if", [skip, skipped, recorded], span) : recorded;
  };
}

const testThrows: Macro = (invocation) => {
  const { args, span } = invocation;
  if (args.length !== 2) throw misuse(invocation, "an exception and an expression");
  const throws = attempt(block(args[1], boolean(false, span)), boolean(true, span));
  return callTest("record_throws", [args[0], throws, ...siteOf(args[1], invocation)], invocation);
};

const isCallOf = (node: Node, callee: string): boolean => isExpr(node, "call") && isName(node.args[0], callee);
const isTestSet = (node: Node): node is Expr => isExpr(node, "macrocall") && unparse(node.args[0]).endsWith("@testset");

/** Takes out the statements that only the top level may hold, from nested sets too. */
function withoutDeclarations(node: Node, declarations: Node[]): Node {
  if (isExpr(node, "struct", "abstract", "primitive", "using", "import")) {
    declarations.push(node);
    return nothing(node.span);
  }
  if (!isExpr(node, "block") && !isTestSet(node)) return node;
  return { ...node, args: node.args.map((part) => withoutDeclarations(part, declarations)) };
}

// @testset "name" begin body end  =>  Test.start("name"); try body catch; Test.record_escape() end; Test.finish()
function testSet(title: Node, options: readonly Expr[], body: Node, invocation: MacroCall): Node {
  const { span, names } = invocation;
  const set = names.fresh("set", span);
  const start = assign(set, callTest("start", [title, ...options.map(asKeyword)], invocation));
  const finish = callTest("finish", [set], invocation);
  // `include` works only at the top level. A body that has no variables needs no scope of its own.
  const steps = isExpr(body, "block") ? body.args : [];
  if (contains(body, (part) => isCallOf(part, "include")) && !steps.some((step) => isExpr(step, "=", "function"))) {
    const current = callTest("get_testset", [], invocation);
    return block(start.args[1], body, callTest("finish", [current], invocation));
  }
  const escaped = callTest("record_escape", siteOf(nothing(span), invocation).slice(0, 2), invocation);
  const guarded = attempt(expr("let", [expr("block", [], span), block(body)], span), escaped);
  const leaves = contains(body, (part) => isExpr(part, "return", "break", "continue"));
  const run = leaves ? block(expr("try", [...guarded.args, block(finish)], span), set) : block(guarded, finish);
  return expr("let", [block(start), run], span);
}

const loopVariables = (header: Node): Node[] =>
  (isExpr(header, "block") ? header.args : [header]).map((binding) => (binding as Expr).args[0]);

const testSetMacro: Macro = (invocation) => {
  const { span, names } = invocation;
  const written = invocation.args.at(-1);
  if (!isExpr(written, "block", "for", "call", "let"))
    throw misuse(invocation, "a `begin` block, a `for` loop, a `let` block or a call");
  const settings = invocation.args.slice(0, -1);
  const options = settings.filter(isOption);
  const titles = settings.filter((setting) => !isOption(setting));
  if (titles.some((title) => title.kind === "name" && title.name !== "DefaultTestSet"))
    return expr("unsupported", [{ kind: "literal", type: "Symbol", value: "a custom type of test set", span }], span);
  const title = titles.find(({ kind }) => kind !== "name");
  if (isExpr(written, "let")) return written;
  if (isExpr(written, "for")) {
    const [header, body] = written.args;
    const parts = loopVariables(header).flatMap((variable, index) => [
      string(`${index > 0 ? ", " : ""}${unparse(variable)} = `, span),
      variable,
    ]);
    const sets: Name = names.fresh("sets", span);
    const one = testSet(title ?? expr("string", parts, span), options, body, invocation);
    const loop = expr("for", [header, block(call(libraryName("push!", span), [sets, one], span))], span);
    return expr("let", [block(assign(sets, callTest("no_sets", [], invocation))), block(loop, sets)], span);
  }
  const declarations: Node[] = [];
  const body = withoutDeclarations(written, declarations);
  const untitled = string(isExpr(written, "call") ? unparse(written.args[0]) : "test set", span);
  const set = testSet(title ?? untitled, options, body, invocation);
  return declarations.length > 0 ? sequence(declarations, set) : set;
};

// @test_logs (:info, "x") min_level=Warn f()  =>  Test.test_logs(() -> f(), ((:info, "x"),), site...; min_level=Warn)
const testLogs: Macro = (invocation) => {
  const body = invocation.args.at(-1);
  if (!body) throw misuse(invocation, "log patterns and an expression");
  const settings = invocation.args.slice(0, -1);
  const patterns = expr(
    "tuple",
    settings.filter((setting) => !isOption(setting)),
    invocation.span,
  );
  const keywords = settings.filter(isOption).map(asKeyword);
  return callTest("test_logs", [thunk(body), patterns, ...siteOf(body, invocation), ...keywords], invocation);
};

const testWarning =
  (count: number): Macro =>
  (invocation) => {
    const { args, span } = invocation;
    if (args.length !== count) throw misuse(invocation, count === 1 ? "one argument" : "a message and an expression");
    const body = args[count - 1];
    const expected = count === 1 ? nothing(span) : args[0];
    return callTest("test_warning", [thunk(body), expected, ...siteOf(body, invocation)], invocation);
  };

// @inferred Missing f(x)  =>  Test.inferred(Missing, f, x)
const inferred: Macro = (invocation) => {
  const { args, span } = invocation;
  const target = args.at(-1);
  if (!isExpr(target, "call", "ref") || args.length > 2) throw misuse(invocation, "a call");
  const parts = isExpr(target, "ref") ? [name("getindex", span), ...target.args] : target.args;
  const keywords = parts.filter((part) => isExpr(part, "parameters"));
  const allowed = args.length === 2 ? args[0] : expr("curly", [libraryName("Union", span)], span);
  return callTest(
    "inferred",
    [...keywords, allowed, ...parts.filter((part) => !isExpr(part, "parameters"))],
    invocation,
  );
};

export const testingMacros: MacroTable = {
  "@test": testMacro(),
  "@test_broken": testMacro("broken"),
  "@test_skip": testMacro("skip"),
  "@test_throws": testThrows,
  "@testset": testSetMacro,
  "@test_logs": testLogs,
  "@test_nowarn": testWarning(1),
  "@test_warn": testWarning(2),
  "@inferred": inferred,
};
