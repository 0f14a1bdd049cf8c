// Where `@label` and `@goto` stand.
import { CompileError } from "../diagnostics/diagnostic.js";
import { type Core, partsOf, type Scope } from "./core.js";

export interface LabelPlace {
  /** The scopes around the label, outermost first. A jump from outside one has to create its variables. */
  readonly scopes: readonly Scope[];
}

/** The labels that a jump from anywhere in `region` can reach. Those inside a `try` belong to its own regions. */
export function labelsIn(region: Core): Map<string, LabelPlace> {
  const found = new Map<string, LabelPlace>();
  function visit(core: Core, scopes: readonly Scope[], isOperand: boolean): void {
    if (core.kind === "label") {
      const { name, span } = core;
      if (found.has(name)) throw new CompileError(`syntax: label "${name}" defined multiple times`, span);
      if (isOperand) throw new CompileError(`syntax: label "${name}" is inside the arguments of a call`, span);
      found.set(name, { scopes });
    }
    if (core.kind === "try") return;
    const inner = core.kind === "scope" ? [...scopes, core] : scopes;
    for (const part of partsOf(core)) visit(part, inner, isOperand || core.kind === "call");
  }
  visit(region, [], false);
  return found;
}
