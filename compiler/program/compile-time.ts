// The loader's way into everything that runs at compile time. A program that uses none of it never opens the stage.
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import type { Surroundings } from "../expand/macro.js";
import type { Locator } from "../expand/quote.js";
import { moduleNode } from "../expand/quote.js";
import type { Echo } from "../lower/lower.js";
import { assign } from "../lower/rewriting.js";
import { call, callBase, type LiteralValue, type Node, name, string } from "../syntax/ast.js";
import { settleStatement } from "./evaluation.js";
import { findMacro, generate } from "./macros.js";
import { type Module, type Static, Validity } from "./module.js";
import type { Program } from "./program.js";
import { type Place, Rehearser, type TopLevel } from "./rehearser.js";

export class CompileTime {
  /** At the prompt, each statement is a source of its own. This is where the current one starts. */
  prompt?: Span;
  private readonly rehearser: Rehearser;
  private readonly generated = new Map<string, Static | CompileError>();
  private mayEvaluate = false;

  constructor(
    private readonly program: Program,
    top: Omit<TopLevel, "surroundings">,
    private readonly isSplit: Surroundings["isSplit"],
  ) {
    this.rehearser = new Rehearser(program, { ...top, surroundings: (place) => this.surroundings(place) });
    program.generate = (key, generator, inputs) => this.generate(key, generator, inputs);
  }

  private readonly locate: Locator = (span) =>
    span.file === this.prompt?.file && span.line >= this.prompt.line
      ? { file: "none", line: span.line - this.prompt.line + 1 }
      : span;

  surroundings(place: Place): Surroundings {
    return {
      module: place.module.path,
      locate: this.locate,
      isSplit: this.isSplit,
      findMacro: (path) => findMacro(this.rehearser, path, place),
      holds: (condition) => {
        const value = this.literal(condition, place);
        if (value?.type !== "Bool")
          throw new CompileError("`@static` needs a condition that is true or false at compile time", condition.span);
        return value.value === "true";
      },
      noticeEval: (span) => this.defineEval(span),
    };
  }

  /** The value of an expression that has no effects, if it is a number, a `Bool`, a string or the like. */
  literal(node: Node, place: Place): LiteralValue | undefined {
    if (node.kind === "literal") return node;
    const { span } = node;
    const code = callBase("send_code", [string("result", span), moduleNode(place.module.path, span), node], span);
    const { failure, output, changesState, messages } = this.rehearser.rehearse(code, place, false);
    const tree = failure || changesState || output.length > 0 ? undefined : messages.at(-1)?.tree;
    return tree?.kind === "literal" ? tree : undefined;
  }

  /** Carries out what a statement evaluates, and gives what is left of it. */
  settle(node: Node, module: Module, echo?: Echo): Node | undefined {
    return this.mayEvaluate ? settleStatement(this.rehearser, node, module, echo) : node;
  }

  /** Every module has an `eval` of its own. It is defined once something might call it. */
  private defineEval(span: Span): void {
    this.mayEvaluate = true;
    const code = name("code", span);
    for (const module of this.program.userModules) {
      if (module.entry("eval", new Validity(Number.POSITIVE_INFINITY))) continue;
      const body = callBase("eval", [moduleNode(module.path, span), code], span);
      this.rehearser.define(assign(call(name("eval", span), [code], span), body), { module, world: 0 });
    }
  }

  private generate(key: string, generator: Node, inputs: readonly Node[]): Static {
    let known = this.generated.get(key);
    if (!known) {
      this.generated.set(key, new CompileError("a generator cannot call its own function with the same types"));
      try {
        known = generate(this.rehearser, generator, inputs);
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        known = error;
      }
      this.generated.set(key, known);
    }
    if (known instanceof CompileError) throw known;
    return known;
  }
}
