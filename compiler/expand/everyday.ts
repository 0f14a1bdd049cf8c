import { assign, block, sequence } from "../lower/rewriting.js";
import {
  call,
  callBase,
  callIntrinsic,
  expr,
  integer,
  isExpr,
  libraryName,
  type Node,
  name,
  nothing,
  string,
  symbol,
} from "../syntax/ast.js";
import { unparse } from "../syntax/unparse.js";
import { cartesianMacros } from "./cartesian.js";
import { type MacroTable, misuse, unary } from "./macro.js";
import { moduleNode } from "./quote.js";

export const everydayMacros: MacroTable = {
  ...cartesianMacros,
  "@isdefined": unary((variable, { span }) => expr("isdefined", [variable], span)),
  "@label": unary((label, { span }) => expr("symboliclabel", [label], span)),
  "@goto": unary((label, { span }) => expr("symbolicgoto", [label], span)),
  "@__LINE__": ({ span }) => integer(span.line, span),
  "@__FILE__": ({ span }) => callBase("source_file", [string(span.file, span)], span),
  "@__DIR__": ({ span }) => callBase("source_directory", [string(span.file, span)], span),
  "@__MODULE__": ({ span, surroundings }) => moduleNode(surroundings.module, span),
  "@raw_str": unary((text) => text),
  // The loader calls `main` after the last statement.
  "@main": ({ args, span }) => (args.length > 0 ? call(name("main", span), args, span) : name("main", span)),

  // @with a => 1 body  =>  with(() -> body, a => 1)
  "@with": (invocation) => {
    const { args, span } = invocation;
    if (args.length === 0) throw misuse(invocation, "settings and an expression");
    const body = expr("->", [expr("tuple", [], span), block(args[args.length - 1])], span);
    return call(libraryName("with", span, "Base.ScopedValues"), [body, ...args.slice(0, -1)], span);
  },

  "@assert": (invocation) => {
    const {
      args: [condition, message],
      span,
    } = invocation;
    if (!condition) throw misuse(invocation, "a condition");
    const text = message ? callBase("string", [message], span) : string(unparse(condition), span);
    return expr(
      "if",
      [condition, nothing(span), callIntrinsic("throw", [callBase("AssertionError", [text], span)], span)],
      span,
    );
  },

  "@show": ({ args, span, names }) => {
    const value = names.fresh("shown", span);
    const steps = args.map((shown) =>
      block(assign(value, shown), callBase("show_named", [string(unparse(shown), span), value], span)),
    );
    return sequence(steps, args.length > 0 ? value : nothing(span));
  },

  "@MIME_str": unary((text, { span }) => {
    return expr("curly", [libraryName("MIME", span), call(libraryName("Symbol", span), [text], span)], span);
  }),

  "@Kwargs": unary((list, { span }) =>
    callBase("keyword_pairs_type", [expr("macrocall", [name("@NamedTuple", span), list], span)], span),
  ),

  // @NamedTuple{a::Int, b}  =>  NamedTuple{(:a, :b), Tuple{Int, Any}}
  "@NamedTuple": unary((list, invocation) => {
    const { span } = invocation;
    if (!isExpr(list, "braces", "block")) throw misuse(invocation, "fields in braces");
    const fields = list.args.map((field): readonly Node[] =>
      isExpr(field, "::") ? field.args : [field, libraryName("Any", span)],
    );
    const names = expr(
      "tuple",
      fields.map(([field]) => symbol(unparse(field), span)),
      span,
    );
    const types = expr("curly", [libraryName("Tuple", span), ...fields.map(([, type]) => type)], span);
    return expr("curly", [libraryName("NamedTuple", span), names, types], span);
  }),
};
