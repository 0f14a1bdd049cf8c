// `eval`, `macroexpand` and `Meta.parse` are questions that code puts to the compiler. The code is run, each question
// gets a compiled function as its answer, and the code is run again until it has no new question. The finished program
// asks the same questions in the same order, and a digest of each makes sure of that.
import { CompileError, Unsupported } from "../diagnostics/diagnostic.js";
import { expand, quoteExpansion } from "../expand/expand.js";
import { definedName } from "../expand/hygiene.js";
import { MacroError } from "../expand/macro.js";
import { construction, quotedTree } from "../expand/quote.js";
import { relocate, unquote } from "../expand/unquote.js";
import { statementsIn } from "../lower/ir.js";
import { assign, sequence } from "../lower/rewriting.js";
import { fromByteString } from "../support/bytes.js";
import {
  call,
  callBase,
  callIntrinsic,
  expr,
  integer,
  isExpr,
  isMethodDefinition,
  libraryName,
  literal,
  type Node,
  name,
  nothing,
  string,
} from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { variableOf } from "./define.js";
import { TypeScope } from "./evaluate.js";
import type { Module } from "./module.js";
import { type Place, type Rehearser, withValues } from "./rehearser.js";
import type { Message, Rehearsal } from "./stage.js";

interface Answer {
  readonly digest: bigint;
  /** Absent for an `eval` that is skipped so far. */
  readonly compute?: Node;
}

export const questionsOf = ({ messages }: Rehearsal): Message[] =>
  messages.filter(({ purpose }) => purpose !== "result");

/** Whether evaluating a quoted tree only defines things. */
export function onlyDefines(tree: Node): boolean {
  if (isExpr(tree, "block", "toplevel")) return tree.args.every(onlyDefines);
  if (isExpr(tree, "macrocall")) return onlyDefines(tree.args[tree.args.length - 1]);
  return (
    isMethodDefinition(tree) ||
    isExpr(tree, "line", "macro", "struct", "abstract", "const", "export", "import", "using")
  );
}

const stepsOf = (node: Node): readonly Node[] =>
  isExpr(node, "block", "toplevel") ? node.args.flatMap(stepsOf) : [node];

export class Inquiry {
  private answers: Answer[] = [];
  private readonly firstSymbol: number;

  constructor(
    private readonly rehearser: Rehearser,
    private readonly code: Node,
    private readonly place: Place,
    private readonly isStatement = false,
  ) {
    this.firstSymbol = rehearser.lastSymbol;
  }

  /** Runs the code, and answers no `eval`: it goes on as if each had done nothing. */
  skim(): Rehearsal {
    for (;;) {
      const rehearsal = this.rehearse();
      if (rehearsal.failure?.kind !== "question" || rehearsal.awaitsEval) return rehearsal;
      for (const question of questionsOf(rehearsal).slice(this.answers.length))
        this.answers.push(question.purpose === "eval" ? { digest: question.digest } : this.answer(question));
    }
  }

  /** Answers every question, from a first run on. Once there are `most` answers, it need not look for more. */
  settle(first: Rehearsal = this.rehearse(), most = Number.POSITIVE_INFINITY): Rehearsal {
    const skipped = this.answers.findIndex(({ compute }) => !compute);
    if (skipped >= 0) this.answers.length = skipped;
    for (let rehearsal = first; ; rehearsal = this.rehearse()) {
      const questions = questionsOf(rehearsal);
      if (this.answers.some(({ digest }, index) => index in questions && questions[index].digest !== digest))
        return { ...rehearsal, failure: { kind: "limit", text: "makes different code each time it runs" } };
      const fresh = questions.slice(this.answers.length);
      if (fresh.length === 0) return rehearsal;
      // The questions after an `eval` count only if they cannot depend on it.
      for (const question of fresh) {
        this.answers.push(this.answer(question));
        if (rehearsal.awaitsEval || (rehearsal.readsState && !onlyDefines(question.tree))) break;
      }
      if (this.answers.length >= most) return { ...rehearsal, failure: undefined };
    }
  }

  /** The code, as it has to stand in the finished program. */
  commit(code: Node): Node {
    const { span } = code;
    if (this.answers.length === 0) return sequence([this.start()], code);
    // answer(count::Int, digest, code) = count == 1 && digest == d ? first(code) : ... : no_answer()
    const [count, digest, argument] = ["count", "digest", "code"].map((text) => name(text, span));
    const is = (variable: Node, value: bigint): Node =>
      callIntrinsic("===", [variable, literal("Int64", String(value), span)], span);
    const choice = this.answers.reduceRight(
      (otherwise: Node, answer, index) => {
        const matches = expr("&&", [is(count, BigInt(index + 1)), is(digest, answer.digest)], span);
        return answer.compute
          ? expr("if", [matches, call(answer.compute, [argument], span), otherwise], span)
          : otherwise;
      },
      callBase("no_answer", [], span),
    );
    const header = callBase("answer", [expr("::", [count, libraryName("Int", span)], span), digest, argument], span);
    this.rehearser.define(assign(header, choice), this.place);
    // Naming the function shows what the statement may do.
    return sequence([libraryName("answer", span), this.start()], code);
  }

  private start(): Node {
    return callBase("start_asking", [integer(this.firstSymbol, this.code.span)], this.code.span);
  }

  private rehearse(): Rehearsal {
    const { span } = this.code;
    const trials = this.answers.map(({ compute }) => callBase("try_answer", [compute ?? nothing(span)], span));
    const code = expr("block", [this.start(), ...trials, this.code], span);
    return this.rehearser.rehearse(code, this.place, this.isStatement);
  }

  private answer({ purpose, module, tree, digest }: Message): Answer {
    const { rehearser } = this;
    const { span } = this.code;
    const place = {
      world: this.place.world,
      module: module?.kind === "module" && !module.module.isLibrary ? module.module : this.place.module,
    };
    const [compute, argument] = [rehearser.hiddenName(purpose, span), rehearser.top.names.fresh("code", span)];
    const define = (body: Node): void => rehearser.define(assign(call(compute, [argument], span), body), place);
    try {
      const objects: Node[] = [];
      const code = withValues(relocate(tree, span), argument, (object) => {
        const held = rehearser.hiddenName("object", span);
        objects.push(expr("global", [assign(held, object)], span));
        variableOf(rehearser.program, place.module, held.name, rehearser.worldOf(place));
        return held;
      });
      define(sequence(objects, this.bodyFor(purpose, code, place)));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      define(failureCode(error, purpose, span));
    }
    return { digest, compute: libraryName(compute.name, span, place.module.path) };
  }

  private bodyFor(purpose: Message["purpose"], tree: Node, place: Place): Node {
    const { top } = this.rehearser;
    if (purpose === "parse") return parsed(tree);
    const surroundings = top.surroundings(place);
    if (purpose !== "eval") return quoteExpansion(unquote(tree), top.names, surroundings, purpose === "macroexpand");
    const steps = stepsOf(expand(unquote(tree), top.names, { ...surroundings, isSplit: () => true }));
    return expr(
      "block",
      steps.map((step) => this.evaluated(step, place)),
      tree.span,
    );
  }

  /** A definition is made before the statement that asks. Anything else is left to the answer, with its variables global. */
  private evaluated(step: Node, place: Place): Node {
    const { rehearser } = this;
    const { span } = step;
    const isFixed = (value: Node): boolean =>
      value.kind === "literal" ||
      !!new TypeScope(rehearser.program, place.module, rehearser.worldOf(place)).alias(value);
    if (isExpr(step, "const") && isExpr(step.args[0], "=") && !isFixed(step.args[0].args[1]))
      return this.evaluated(step.args[0], place);
    const items = isExpr(step, "module") ? undefined : rehearser.lower(step, place);
    if (items?.every(({ kind }) => kind === "code")) {
      const statements = items.flatMap((item) => (item.kind === "code" ? [...statementsIn(item.body)] : []));
      const assigned = new Set(statements.flatMap((one) => (one.op === "setGlobal" && !one.from ? [one.name] : [])));
      return sequence(
        [...assigned].map((text) => expr("global", [name(text, span)], span)),
        step,
      );
    }
    if (place.world !== undefined)
      throw new Unsupported("an `eval` that defines something in a generated function", span);
    const { added } = rehearser.program.methods;
    const before = added.length;
    rehearser.top.statement(step, place.module);
    const defined = isMethodDefinition(step) ? definedName(step) : undefined;
    const replaces = added.slice(before).some(({ type }) => added.slice(0, before).some((old) => old.type === type));
    if (defined && replaces && this.mentions(defined.name, place.module))
      throw new Unsupported(
        `replacing a method of \`${defined.name}\` by \`eval\` in a statement that also uses it`,
        span,
      );
    return defined ?? nothing(span);
  }

  private mentions(text: string, module: Module): boolean {
    const { program } = this.rehearser;
    return this.rehearser
      .lower(this.code, { ...this.place, module })
      .some((item) => item.kind === "code" && program.mentions.of(item.body, false).has(text));
  }
}

function parsed(text: Node): Node {
  const { span } = text;
  const source = text.kind === "literal" ? fromByteString(text.value) : "";
  const nodes = parse(source, "none").map(({ node }) => node);
  if (nodes.some((node) => node.span.line > 1 && node !== nodes[0]))
    throw new CompileError("extra token after end of expression", span);
  const whole = nodes.length > 1 ? expr("toplevel", nodes, span) : (nodes[0] ?? nothing(span));
  return construction(
    relocate(
      quotedTree(whole, (at) => at),
      span,
    ),
  );
}

/** Julia finds a fault in the code only when it evaluates it, and the program can catch that. */
function failureCode(error: CompileError, purpose: Message["purpose"], span: Node["span"]): Node {
  const message = string(error.message, span);
  if (error instanceof Unsupported) return callIntrinsic("unsupported", [message], span);
  const type = purpose === "parse" ? libraryName("ParseError", span, "Base.Meta") : libraryName("ErrorException", span);
  let exception: Node = error instanceof MacroError ? error.call : call(type, [message], span);
  if (error instanceof MacroError && purpose === "eval")
    exception = callBase(
      "as_load_error",
      [expr("->", [expr("tuple", [], span), error.call], span), string(span.file, span), integer(span.line, span)],
      span,
    );
  return callIntrinsic("throw", [exception], span);
}
