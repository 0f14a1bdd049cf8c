// The macros that make tasks and wait for them.
import { assign, block } from "../lower/rewriting.js";
import { callBase, expr, isExpr, mapArgs, type Node, name } from "../syntax/ast.js";
import { type MacroCall, type MacroTable, misuse, unary } from "./macro.js";

/** The local in which `@sync` collects tasks. An `@async` belongs to the `@sync` whose variable it can see. */
const SYNC_VARIABLE = "sync#tasks";

const taskOf = (body: Node): Node =>
  callBase("Task", [expr("->", [expr("tuple", [], body.span), block(body)], body.span)], body.span);

// @async f($x)  =>  let t = x, task = Task(() -> f(t)); @isdefined(tasks) && push!(tasks, task); schedule(task) end
function spawn(body: Node, { span, names, expand }: MacroCall): Node {
  const bindings: Node[] = [];
  const lift = (node: Node): Node => {
    if (isExpr(node, "quote")) return node;
    if (!isExpr(node, "$")) return mapArgs(node, lift);
    const copy = names.fresh("copy", span);
    bindings.push(assign(copy, node.args[0]));
    return copy;
  };
  const [task, tasks] = [names.fresh("task", span), name(SYNC_VARIABLE, span)];
  const made = assign(task, taskOf(lift(expand(body))));
  const enlist = expr("&&", [expr("isdefined", [tasks], span), callBase("push!", [tasks, task], span)], span);
  return expr(
    "let",
    [expr("block", [...bindings, made], span), block(enlist, callBase("schedule", [task], span))],
    span,
  );
}

export const taskMacros: MacroTable = {
  "@task": unary(taskOf),
  "@async": unary(spawn),

  // There is one thread, so the choice of a pool means nothing.
  "@spawn": (invocation) => {
    const { args } = invocation;
    if (args.length < 1 || args.length > 2) throw misuse(invocation, "an expression, after an optional thread pool");
    return spawn(args[args.length - 1], invocation);
  },

  // @sync body  =>  let tasks = Task[]; value = body; sync_end(tasks); value end
  "@sync": unary((body, { span, names }) => {
    const [tasks, value] = [name(SYNC_VARIABLE, span), names.fresh("value", span)];
    const steps = block(assign(value, body), callBase("sync_end", [tasks], span), value);
    return expr("let", [assign(tasks, callBase("sync_begin", [], span)), steps], span);
  }),
};
