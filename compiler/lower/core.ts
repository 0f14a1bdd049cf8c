// The core language: what is left of Julia once its sugar is gone. It is still a tree with named variables.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Literal, Name, Node } from "../syntax/ast.js";
import type { CallFlags, Item, Signature } from "./ir.js";

export interface Lambda {
  readonly signature: Signature;
  /** The names of the first slots, in the order that `Body` describes. */
  readonly inputs: readonly string[];
  readonly hints: readonly string[];
  readonly body: Core;
  readonly span: Span;
}

export interface MethodDefinition {
  readonly kind: "method";
  /** A plain name, which may be local, a qualified one, or nothing for a callable object. */
  readonly name?: Node;
  readonly isAnonymous: boolean;
  /** One for each number of arguments that default values allow. */
  readonly lambdas: readonly Lambda[];
  readonly span: Span;
}

export interface Scope {
  readonly kind: "scope";
  /** A loop body or `try` is soft: at the prompt, an assignment in it can reach a global. */
  readonly isSoft: boolean;
  readonly body: Core;
}

export interface Assignment {
  readonly kind: "assign";
  readonly target: Name;
  value: Core;
}

export interface Try {
  readonly kind: "try";
  readonly body: Core;
  readonly handler?: Core;
  readonly otherwise?: Core;
  readonly cleanup?: Core;
}

export type Core =
  | Literal
  | Name
  | MethodDefinition
  | Scope
  | Assignment
  | Try
  | {
      readonly kind: "call";
      readonly callee: Core;
      readonly args: readonly Core[];
      readonly splats: readonly number[];
      readonly keywords?: Core;
      readonly flags: CallFlags;
      readonly span: Span;
    }
  | { readonly kind: "sequence"; readonly items: readonly Core[] }
  | { readonly kind: "if"; readonly condition: Core; readonly yes: Core; readonly no: Core; readonly span: Span }
  /** Runs the body, and again for as long as the condition holds. */
  | { readonly kind: "repeat"; readonly body: Core; readonly condition: Core; readonly span: Span }
  /** An `exit` with the same label inside the body continues after it. */
  | { readonly kind: "labelled"; readonly label: string; readonly body: Core }
  | { readonly kind: "exit"; readonly label: string; readonly span: Span }
  | { readonly kind: "label" | "goto"; readonly name: string; readonly span: Span }
  | { readonly kind: "return"; readonly value: Core }
  /** `typed` is `x::T = v`, which is a global at the top level and a local elsewhere. */
  | { readonly kind: "declare"; readonly as: "local" | "global" | "typed"; readonly target: Name; readonly type?: Node }
  | { readonly kind: "isDefined"; readonly target: Name }
  /** `Base.@locals`. Scope analysis, which knows the variables, fills in the value. */
  | { readonly kind: "locals"; readonly span: Span; value?: Core }
  /** The exception of the innermost handler. */
  | { readonly kind: "caught" }
  /** A type, constant or import, which takes effect before the statement that holds it runs. */
  | { readonly kind: "definition"; readonly item: Item };

/** The direct parts of a node, in the order of evaluation. The bodies of methods are not among them. */
export function partsOf(core: Core): readonly Core[] {
  switch (core.kind) {
    case "call":
      return [core.callee, ...core.args, ...(core.keywords ? [core.keywords] : [])];
    case "sequence":
      return core.items;
    case "if":
      return [core.condition, core.yes, core.no];
    case "repeat":
      return [core.body, core.condition];
    case "scope":
    case "labelled":
      return [core.body];
    case "assign":
    case "return":
      return [core.value];
    case "try":
      return [core.body, core.handler, core.otherwise, core.cleanup].filter((part) => part !== undefined);
    default:
      return [];
  }
}
