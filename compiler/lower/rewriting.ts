// What the rewriting rules share. A rule takes one kind of expression to simpler expressions.
import { CompileError } from "../diagnostics/diagnostic.js";
import { type Expr, expr, type Name, type NameSupply, type Node } from "../syntax/ast.js";

export type Rule = (node: Expr, names: NameSupply) => Node;

export const assign = (target: Node, value: Node): Expr => expr("=", [target, value], target.span);
export const block = (first: Node, ...rest: Node[]): Expr => expr("block", [first, ...rest], first.span);
export const sequence = (steps: readonly Node[], final: Node): Expr => expr("block", [...steps, final], final.span);
export const invalid = (message: string, node: Node): CompileError => new CompileError(`syntax: ${message}`, node.span);

/** Statements that evaluate parts of an expression ahead of it, so that each is evaluated once and in order. */
export class Prelude {
  readonly steps: Node[] = [];

  constructor(private readonly names: NameSupply) {}

  hold(value: Node): Name {
    const temporary = this.names.fresh("t", value.span);
    this.steps.push(assign(temporary, value));
    return temporary;
  }

  /** Like `hold`, but names and literals, which have no effects, stay as they are. */
  once(value: Node): Node {
    if (value.kind !== "expr") return value;
    return value.head === "..." ? expr("...", [this.once(value.args[0])], value.span) : this.hold(value);
  }

  before(final: Node): Node {
    return this.steps.length === 0 ? final : sequence(this.steps, final);
  }
}
