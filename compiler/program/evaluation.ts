// Top-level statements that call `eval`, `macroexpand` or `Meta.parse`.
import { relocate, unquote } from "../expand/unquote.js";
import type { Echo } from "../lower/lower.js";
import { contains, isExpr, isName, type Node, namesIn, nothing } from "../syntax/ast.js";
import { Inquiry, onlyDefines, questionsOf } from "./inquiry.js";
import type { Module } from "./module.js";
import { type Rehearser, withValues } from "./rehearser.js";
import type { Rehearsal } from "./stage.js";

const asks = (names: ReadonlySet<string>): boolean =>
  names.has("eval") || names.has("macroexpand") || (names.has("Meta") && names.has("parse"));

/** Gives what is left of the statement to be lowered, if anything. */
export function settleStatement(rehearser: Rehearser, node: Node, module: Module, echo?: Echo): Node | undefined {
  const { program, top } = rehearser;
  const place = { module, isInteractive: echo !== undefined };
  if (!rehearser.lower(node, place).some((item) => item.kind === "code" && asks(program.mentions.of(item.body))))
    return node;

  const inquiry = new Inquiry(rehearser, node, place, true);
  const first = inquiry.skim();
  const evaluations = questionsOf(first).filter(({ purpose }) => purpose === "eval");
  if (evaluations.length > 0 && onlyEvaluates(first) && (echo !== "value" || first.value !== "other")) {
    // for op in (:+, :-); @eval ...; end  =>  the two definitions, as if they had been written there
    for (const [index, { tree, module: target }] of evaluations.entries()) {
      const isShown = first.value === "eval" && index === evaluations.length - 1;
      const code = unquote(withValues(relocate(tree, node.span), nothing(node.span), (object) => object));
      const owner = target?.kind === "module" && !target.module.isLibrary ? target.module : module;
      top.run(code, owner, isShown ? echo : echo && "errors");
    }
    return undefined;
  }

  const { failure, messages } = inquiry.settle(first, mostQuestions(rehearser, node));
  if (failure?.kind === "limit") {
    top.warn({
      severity: "warning",
      message: `the code that this statement evaluates is not known at compile time: the statement ${failure.text}`,
      span: node.span,
      notes: [
        "a compiled program contains no compiler, so it stops if it comes to `eval`, `macroexpand` or `Meta.parse` here",
        "pass a function instead of code, keep functions in a `Dict`, or evaluate in an earlier statement of its own",
      ],
    });
  }
  return messages.length > 0 || failure ? inquiry.commit(node) : node;
}

/** Whether the statement does nothing but evaluate code, and makes all of it without depending on any of it. */
function onlyEvaluates(rehearsal: Rehearsal): boolean {
  const { failure, output, changesState, readsState, readsClock, awaitsEval, messages } = rehearsal;
  if (failure || output.length > 0 || changesState || readsClock || awaitsEval) return false;
  if (messages.some(({ tree }) => contains(tree, (part) => isExpr(part, "#object")))) return false;
  return !readsState || messages.slice(0, -1).every(({ purpose, tree }) => purpose !== "eval" || onlyDefines(tree));
}

/** With no loop and no function around them, the calls can be counted. The code of the last then need not run now. */
function mostQuestions({ program }: Rehearser, node: Node): number {
  const isQuestion = (callee: Node): boolean =>
    isName(callee, "eval") || isName(callee, "macroexpand") || (isExpr(callee, ".") && isName(callee.args[0], "Meta"));
  const count = (part: Node): number => {
    if (part.kind !== "expr")
      return asks(
        program.mentions.from(
          namesIn(part).map(({ name }) => name),
          false,
        ),
      )
        ? Number.POSITIVE_INFINITY
        : 0;
    const isAsking = isExpr(part, "call") && isQuestion(part.args[0]);
    if (
      isExpr(part, ".") &&
      (isQuestion(part) ||
        (part.args[1].kind === "literal" && count({ kind: "name", name: part.args[1].value, span: part.span }) > 0))
    )
      return Number.POSITIVE_INFINITY;
    const inside = part.args.slice(Number(isAsking)).reduce((sum, one) => sum + count(one), Number(isAsking));
    return inside > 0 && isExpr(part, "for", "while", "->", "function", "generator")
      ? Number.POSITIVE_INFINITY
      : inside;
  };
  return count(node);
}
