import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Instance } from "./ir.js";
import type { InferredProgram } from "./whole-program.js";

/** The warnings of the instances that the program uses, each once, and at a line of the user's. */
export function collectWarnings({ roots }: InferredProgram): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  const reachedFrom = new Map<Instance, Span | undefined>(roots.map((root) => [root, undefined]));
  for (const [instance, caller] of reachedFrom) {
    const located = (span: Span | undefined): Span | undefined =>
      instance.code.module.isLibrary ? caller : span?.file ? span : instance.code.span;
    for (const warning of instance.warnings) {
      const span = located(warning.span);
      found.set(`${warning.message} ${span?.file} ${span?.line}`, {
        ...warning,
        span,
        notes: ["the program stops if it comes here"],
      });
    }
    for (const instruction of instance.blocks.flatMap((block) => block.instructions)) {
      if (instruction.op === "call" && !reachedFrom.has(instruction.callee))
        reachedFrom.set(instruction.callee, located(instruction.span));
    }
  }
  return [...found.values()];
}
