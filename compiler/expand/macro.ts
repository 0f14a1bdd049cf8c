import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import type { NameSupply, Node } from "../syntax/ast.js";

export interface MacroCall {
  readonly name: string;
  /** The arguments as written: macros inside them are not yet expanded. */
  readonly args: readonly Node[];
  readonly span: Span;
  readonly names: NameSupply;
  expand(node: Node): Node;
}

/** A macro's result is expanded again. It names library functions with `libraryName`, which users cannot shadow. */
export type Macro = (call: MacroCall) => Node;

export type MacroTable = Readonly<Record<string, Macro>>;

export function misuse({ name, span }: MacroCall, expected: string): CompileError {
  return new CompileError(`\`${name}\` takes ${expected}`, span);
}

/** A macro with exactly one argument. */
export function unary(transform: (argument: Node, call: MacroCall) => Node): Macro {
  return (call) => {
    if (call.args.length !== 1) throw misuse(call, "one argument");
    return transform(call.args[0], call);
  };
}
