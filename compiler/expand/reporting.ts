// Macros that measure a program or report on it.
import { assign, block } from "../lower/rewriting.js";
import { callBase, expr, integer, isExpr, libraryName, type Node, nothing, string, symbol } from "../syntax/ast.js";
import { unparse } from "../syntax/unparse.js";
import { type Macro, type MacroCall, type MacroTable, misuse, unary } from "./macro.js";

// The body stays in the caller's scope:  start = before(); value = body; after(start, value)
function measured(body: Node, before: string, after: (start: Node, value: Node) => Node, call: MacroCall): Node {
  const { span, names } = call;
  const [start, value] = [names.fresh("start", span), names.fresh("value", span)];
  return block(assign(start, callBase(before, [], span)), assign(value, body), after(start, value));
}

const difference = (before: string, after: string): Macro =>
  unary((body, call) => measured(body, before, (start) => callBase(after, [start], call.span), call));

function timed(label: Node, body: Node, call: MacroCall): Node {
  const report = (start: Node, value: Node): Node => block(callBase("print_timing", [label, start], call.span), value);
  return measured(body, "start_measuring", report, call);
}

// @warn "slow" n limit=3  =>  if is_logged(Warn, ...); log_message(Warn, ..., "slow"; n = n, limit = 3) end
function logged(level: Node, [message, ...details]: readonly Node[], call: MacroCall): Node {
  if (!message) throw misuse(call, "a message");
  const { span } = call;
  const keywords = details.map((detail) => {
    if (isExpr(detail, "...")) return detail;
    if (isExpr(detail, "=")) return expr("kw", detail.args, span);
    return expr("kw", [{ kind: "name", name: unparse(detail), span }, detail], span);
  });
  const here = expr("macrocall", [symbol("@__MODULE__", span)], span);
  const site = [level, here, string(span.file, span), integer(span.line, span)];
  const report = callBase("log_message", [expr("parameters", keywords, span), ...site, message], span);
  return expr("if", [callBase("is_logged", site, span), report, nothing(span)], span);
}

const logAt =
  (level: string): Macro =>
  (call) =>
    logged(libraryName(level, call.span), call.args, call);

export const reportingMacros: MacroTable = {
  "@elapsed": difference("time_ns", "seconds_since"),
  "@allocated": difference("allocated_bytes", "bytes_since"),
  "@timed": unary((body, call) =>
    measured(body, "start_measuring", (start, value) => callBase("timing_of", [value, start], call.span), call),
  ),
  "@time": (call) => {
    const { args, span } = call;
    if (args.length !== 1 && args.length !== 2) throw misuse(call, "an optional label and an expression");
    return timed(args.length === 2 ? args[0] : nothing(span), args[args.length - 1], call);
  },
  "@showtime": unary((body, call) => timed(string(unparse(body), call.span), body, call)),

  "@debug": logAt("Debug"),
  "@info": logAt("Info"),
  "@warn": logAt("Warn"),
  "@error": logAt("Error"),
  "@logmsg": (call) => {
    const [written, ...rest] = call.args;
    if (!written) throw misuse(call, "a level and a message");
    const level = call.names.fresh("level", call.span);
    return block(assign(level, written), logged(level, rest, call));
  },
};
