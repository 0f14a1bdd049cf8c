import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import type { NameSupply, Node } from "../syntax/ast.js";
import type { Locator } from "./quote.js";

/** A macro that is written in Julia. */
export interface JuliaMacro {
  /** The path of the module that defines it. */
  readonly module: string;
  /** From quoted trees, of which the first is `__source__`, to a quoted tree. */
  run(args: readonly Node[], span: Span): Node;
}

/** What expanding a statement needs from the program around it. */
export interface Surroundings {
  /** The path of the statement's module. */
  readonly module: string;
  readonly locate: Locator;
  findMacro(path: Node): JuliaMacro | undefined;
  /** Evaluates the condition of `@static`. */
  holds(condition: Node): boolean;
  /** Whether the parts of this expanded statement will run as statements of their own. */
  isSplit(statement: Node): boolean;
  /** Called when the code may use `eval`, `macroexpand` or `Meta.parse`. */
  noticeEval(span: Span): void;
}

/** A macro threw an exception. */
export class MacroError extends CompileError {
  constructor(
    macro: string,
    exception: string,
    /** Running this throws the exception again. */
    readonly call: Node,
  ) {
    super(`LoadError: ${exception}`, call.span, [`the macro \`${macro}\` threw this while it was expanded`]);
  }
}

export interface MacroCall {
  readonly name: string;
  /** The arguments as written: macros inside them are not yet expanded. */
  readonly args: readonly Node[];
  readonly span: Span;
  readonly names: NameSupply;
  readonly surroundings: Surroundings;
  expand(node: Node): Node;
  /** Expands code that is to run apart from the statement. */
  finish(node: Node): Node;
  quoteExpansion(node: Node, isRecursive: boolean): Node;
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
